#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel rain() {
  const auto make = [](const ClosureInput& in) {
    const double V = sqrt(in.speed * in.speed + 2 * in.gravity * (in.height - in.depth));
    const double push = in.parameters.at("rain-push") * in.flow_rate * V;
    const double spread = in.parameters.at("rain-spread") * in.radius;
    return Closure{.traction = [=](const SurfacePoint& p) {
      return -push * exp(-pow(p.x.x / spread, 2) / 2) / (spread * 2.5066) * p.n;
    }};
  };
  return {.name = "rain",
          .summary = "",
          .parameters = {{"rain-push", 1.5, "", 0, 100}, {"rain-spread", 1, "", 0.01, 100}},
          .make = make,
          .rain = true};
}

}  // namespace efs::closures
