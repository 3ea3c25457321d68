// Sec. II A, eq. (9): surface tension as a continuum surface force (CSF).
//
//   f = P ∇F,   with   P = γκ + (ρ_L - ρ_G) g (y_Γ - y)
//
// The term γκ∇F is (9). The second term corrects the weight of a cell that the interface cuts at
// the height y_Γ. Since ∇F is differenced just like ∇p, the pressure can balance a round drop or a
// level pool exactly. The force acts through the wet part of each face, which is also the part that
// carries liquid, so the work that it does is the energy that the interface loses.
#pragma once

#include "paper/2a_unsteady/curvature.hpp"
#include "paper/3_model/case.hpp"

namespace efs {

class SurfaceForce {
 public:
  SurfaceForce(const Grid& grid, const Physics& physics, CurvatureMethod method)
      : grid_(grid), physics_(physics), method_(method), segments_(grid) {}

  /// F's ghosts must be filled.
  void update(const Field& F);

  /// Adds dt f/ρ.
  void accelerate(const FaceField& inverse_density, double dt, FaceField& velocity) const;

 private:
  /// An inner face across which F changes.
  struct Face {
    int d;  // its direction
    int k;
    int line;  // the grid line that it lies on
    double dF;
    double force;  // f h
  };

  void add_faces(const Field& F, int n);
  void cancel_net_force(int first_face, int d);

  Grid grid_;
  Physics physics_;
  CurvatureMethod method_;
  Segments segments_;
  Vector kappa_;
  std::vector<Face> faces_;
};

}  // namespace efs
