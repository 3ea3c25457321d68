// Sec. II A, eq. (9): surface tension as a continuum surface force (CSF).
//
//   f = P ∇F,   with   P = γκ + (ρ_L - ρ_G) g (y_Γ - y)
//
// The term γκ∇F is (9). The second term is ours. The grid spreads a cut cell's weight over the
// whole cell, and this puts it back under the interface, whose height is y_Γ. Since ∇F is
// differenced just like ∇p, the pressure can balance a round drop or a level pool exactly. Two
// more corrections of ours are in beyond/force_corrections.hpp.
#pragma once

#include "paper/2a_unsteady/curvature.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// An inner face of a cell that holds a segment of the interface.
struct InterfaceFace {
  int d;              // the direction of its normal: 0 for x, 1 for y
  int k;              // its index, and that of the cell to its east or north
  int line;           // the number of the grid line that it lies on
  int segment;        // the segment in one of its two cells
  int other_segment;  // the one in the other cell, or -1 if that has none
  double y;           // the height of its middle
  double dF;          // the change of F across it, which is h ∇F
  double force = 0;   // f times the cell size h across the face
};

class SurfaceForce {
 public:
  SurfaceForce(const Grid& grid, const Physics& physics, CurvatureMethod method)
      : grid_(grid), physics_(physics), method_(method), segments_(grid) {}

  /// F's ghosts must be filled.
  void update(const Field& F);

  /// Adds dt f/ρ.
  void accelerate(const FaceField& inverse_density, double dt, FaceField& velocity) const;

 private:
  void find_faces(const Field& F);
  void add_face(const Field& F, int segment, const Axis& axis, int i, int j);

  Grid grid_;
  Physics physics_;
  CurvatureMethod method_;
  Segments segments_;
  std::vector<InterfaceFace> faces_;
};

}  // namespace efs
