// Sec. III: the walls of the box, the drops that enter through the lid, and the drain.
#pragma once

#include <optional>

#include "model/case.hpp"
#include "model/drop_train.hpp"
#include "unsteady/grid.hpp"

namespace efs {

class Boundaries {
 public:
  Boundaries(const Case& c, const Grid& grid);

  /// Mirrors F into the ghost cells, which makes a contact angle of 90°. With drops, the ghost
  /// cells above the lid hold gas, so that it is not wetted, and the drop that is on its way in.
  void fill_ghosts(Field& F, double t) const;
  /// (4), or free slip.
  void fill_ghosts(FaceField& velocity) const;

  /// v on the lid and the floor, as its mean over the step from t to t + dt.
  void set_through_flow(Field& v, double t, double dt) const;
  /// A face that a drop covers in part has less than V_d as its mean, but its liquid has it all.
  void set_entering_velocity(Field& v) const;

  [[nodiscard]] bool has_drops() const { return drops_.has_value(); }
  [[nodiscard]] double drop_speed() const { return drops_ ? drops_->speed : 0; }

 private:
  [[nodiscard]] Interval column(int i) const { return {grid_.x(i), grid_.x(i + 1)}; }

  Grid grid_;
  std::optional<DropTrain> drops_;
  double side_mirror_;  // the tangential velocity's ghost over its image: -1 no slip, +1 slip
  double floor_mirror_;
  double lid_mirror_;
};

}  // namespace efs
