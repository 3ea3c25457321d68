// Not in the paper: separate drops push the pool down with their momentum. The two constants are
// fitted to the true mean surfaces in cases/truth.
#include <numbers>

#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel rain() {
  const auto make = [](const ClosureInput& in) {
    const double impact_speed = sqrt(in.speed * in.speed + 2 * in.gravity * (in.height - in.depth));
    // The drops' momentum flux Q V, times a factor for the splash and for the y/depth below.
    const double force = in.parameters.at("rain-push") * in.flow_rate * impact_speed;
    const double spread = in.parameters.at("rain-spread") * in.radius;
    const auto traction = [force, spread, depth = in.depth](const SurfacePoint& p) {
      const Real bell = exp(-pow(p.x.x / spread, 2) / 2) / (spread * sqrt(2 * std::numbers::pi));
      // In a deep crater, more of that force goes on to the floor, in a jet of bubbles.
      return -force * bell * (p.x.y / depth) * p.n;
    };
    return Closure{.traction = traction};
  };
  return {.name = "rain",
          .summary = "the drops' momentum on a surface without a column; fitted",
          .parameters = {{"rain-push", 2.48, "the drops' force over Q V", 0, 10},
                         {"rain-spread", 0.97, "its standard deviation in x, over r", 0.1, 10}},
          .make = make,
          .rain = true};
}

}  // namespace efs::closures
