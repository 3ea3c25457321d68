// Not in the paper: the true mean surface, against which effective surfaces are judged.
#pragma once

#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// A line y(x) from the axis to the wall or, with a column, a curve from the lip to the wall.
struct MeanSurface {
  Vector x;
  Vector y;
  Vector error;  // one standard error of y, or of a curve's position; NaN if it is not known

  [[nodiscard]] Points points() const { return zipped(x, y); }
};

/// The average of a field and its mirror image in the axis. The parity is +1 for an even field,
/// such as F, and -1 for an odd one, such as u.
CellArray symmetrised(const CellArray& field, double parity);

/// One value for each column of cells, averaged with its mirror image: at the axis, at each cell
/// centre to the right of it, and at the wall. `profile_x` gives those places.
Vector right_half(const Vector& by_column);
Vector profile_x(const Grid& grid);

/// (34) in each column: the height h of a pool that holds the column's mean liquid, less the drops
/// that are still falling towards it. Bubbles do not lift this line.
Vector equal_area_heights(const Problem& c, const Averages& mean);

/// Whether the mean flow has a column: ⟨F⟩ > ½ on the axis, all the way from the lid to the pool.
bool has_mean_column(const Problem& c, const Averages& mean);

/// The true mean surface. Without a column, the key `true-line` chooses between the equal-area line
/// and the line ⟨F⟩ = ½. With one, it is always the equal-area curve.
MeanSurface mean_surface(const Problem& c, const Statistics& statistics);

}  // namespace efs
