// Sec. II A, eq. (4), and Sec. III: the walls of the box.
//
//   v = 0 on Γ₀
//
// Boundary conditions are imposed through ghost cells behind each wall. A ghost holds the mirror
// image of the velocity along the wall: with the opposite sign for no slip, so that the two average
// to zero on the wall, and with the same sign for free slip.
#pragma once

#include "paper/2a_unsteady/grid.hpp"
#include "paper/3_model/drop_train.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

class Boundaries {
 public:
  Boundaries(const Problem& c, const Grid& grid);

  /// F's ghosts set the angle at which the interface meets a wall: the contact angle on the side
  /// walls and the floor, and 90° on the lid. With drops, the ghosts above the lid hold the drop
  /// that is on its way in, and gas elsewhere, so that no liquid sticks to the lid.
  void fill_ghosts(Field& F, double t) const;
  /// (4), or free slip.
  void fill_ghosts(FaceField& velocity) const;

  /// Nothing if the box is closed.
  [[nodiscard]] const std::optional<DropTrain>& drops() const { return drops_; }

 private:
  Grid grid_;
  std::optional<DropTrain> drops_;
  double contact_angle_;
  double side_mirror_;  // the tangential velocity's ghost over its image: -1 no slip, +1 slip
  double floor_mirror_;
  double lid_mirror_;
};

}  // namespace efs
