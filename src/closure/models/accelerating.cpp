// Not in the paper: (45) without Assumption 4c, so that the drops gain speed as they fall.
#include "efs/closure.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs::closures {

ClosureModel accelerating() {
  const auto make = [](const ClosureInput& in) {
    const double g = in.parameters.at("fall-factor") * in.gravity;
    const DropTrain drops{in.radius, in.period, in.speed, in.stream_half_width};
    if (drops.half_length() == 0) return Closure{};  // a straight jet has no pulses
    const auto b = [in, g, drops](Vec x, Vec n, Vec /*v*/) {
      const double r = in.radius;
      const Real V = sqrt(in.speed * in.speed + 2 * g * (in.height - x.y));
      const Real r0 = drops.stream + drops.drop_area() / (2 * V * in.period);  // (35)
      const Real phi = 2 * sqrt(r * r - r0 * r0) / (V * in.period);            // (30) at r₀
      return Vec{0, in.density_jump * V * V * phi * (1 - phi) * n.y};          // (45)
    };
    return Closure{.b = b};
  };
  return {.name = "accelerating",
          .summary = "(45) with the speed of a freely falling drop",
          .parameters = {{"fall-factor", 1, "the drops' acceleration over g", 0, 100}},
          .make = make,
          .needs_drops = true};
}

}  // namespace efs::closures
