// Sec. II A, eq. (5): from the volume fractions back to a sharp interface.
//
// In piecewise-linear interface calculation (PLIC), the interface is a straight line in each cell
// that holds both fluids. Its normal comes from the neighbours' volume fractions, and it is placed
// so that it cuts off the cell's own fraction F. Coordinates run from -½ to ½ across the cell.
#pragma once

#include "paper/2a_unsteady/grid.hpp"

namespace efs {

/// A volume fraction this near 0 or 1 counts as pure gas or liquid.
constexpr double trace_fraction = 1e-9;

inline bool is_mixed(double F) { return F > trace_fraction && F < 1 - trace_fraction; }

/// Whether the cells from `first` on may hold a mixed one. Most rows do not, and this is quick.
inline bool any_mixed(const Field& F, int first, int cells) {
  return F.segment(first, cells).min(1 - F.segment(first, cells)).maxCoeff() > trace_fraction / 2;
}

/// The liquid lies where normal·x <= offset.
struct Line {
  Point normal;
  double offset = 0;

  /// The share of the cell that is liquid.
  [[nodiscard]] double fraction() const;
  /// The flux: the area of the liquid within |width| of the face at x_d = ½ if width > 0, and else
  /// minus that within |width| of the face at x_d = -½.
  [[nodiscard]] double liquid_in_strip(int d, double width) const;
  /// The wet share of the cell's face at x_d = `side`, which is ±½.
  [[nodiscard]] double wet_share(int d, double side) const;
  /// The two points where the line leaves the cell, with the liquid on the left.
  [[nodiscard]] std::array<Point, 2> ends() const;
};

/// The line with that normal which cuts off the share F.
Line line_with_fraction(const Point& normal, double F);

/// -∇F from the 3 x 3 cells around k (Youngs), not normalised.
Point youngs_normal(const Grid& grid, const Field& F, int k);

/// The line in cell k. Its normal mixes Youngs' with centred columns, after Aulisa et al. (2007).
Line reconstruct(const Grid& grid, const Field& F, int k);

}  // namespace efs
