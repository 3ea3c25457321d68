// Sec. II A, eqs. (6) and (11c): the transport of the volume fraction.
//
//   ∂F/∂t + v·∇F = 0
//
// Finite differences would smear the jump of F. So the flux through a face is found by geometry: it
// is the liquid in the strip of the cell that crosses that face within the step. A "sweep" does
// this for one direction, and a step has one sweep in x and one in y. The scheme is that of
// Weymouth and Yue, J. Comput. Phys. 229 (2010), and conserves the liquid's volume to round-off.
#pragma once

#include "paper/2a_unsteady/grid.hpp"

namespace efs {

class VolumeAdvection {
 public:
  explicit VolumeAdvection(const Grid& grid);

  /// Call once before each pair of sweeps.
  void begin(const Field& F);

  /// Moves F with the velocity u along the axis. F's ghosts must be filled.
  /// The liquid that crosses the lid's faces is `entering`, in cell volumes, if that is given.
  void sweep(const Axis& axis, const Field& u, double dt, Field& F,
             const Eigen::ArrayXd& entering = {});

  /// The liquid that crossed each face in the last sweep, in cell volumes.
  [[nodiscard]] const Field& flux() const { return flux_; }

 private:
  Grid grid_;
  Field mostly_liquid_;
  Field flux_;
};

/// The volume that enters each cell in unit time, over the cell's own: the Courant number per dt.
inline auto courant_rates(const Grid& g, const FaceField& velocity) {
  const auto& [u, v] = velocity;
  return (g.interior(u).abs() + g.interior(u, 1).abs()) * (0.5 / g.hx) +
         (g.interior(v).abs() + g.interior(v, g.stride()).abs()) * (0.5 / g.hy);
}

}  // namespace efs
