// The force that sits on the interface: (9), and the part of ρ g that the faces' mean density
// misses.
//   f = P ∇F,   P = γ κ + (ρ_L - ρ_G) g (y_Γ - y),   where y_Γ is the height of the interface.
// The principle: f does the work that the liquid's energy loses, and no other. So it acts through
// the wet shares of the faces, which also carry F; and it does no work on a drop that only shifts.
// ∇F has the stencil of ∇p, so the pressure can balance a circle or a level pool exactly.
#pragma once

#include "model/case.hpp"
#include "unsteady/curvature.hpp"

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
