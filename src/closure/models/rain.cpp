// Not in the paper: what separate drops do to a pool that has no column. The three constants are
// fitted to cases/truth; notes/results.md has the argument for each term, and what it earns.
#include <numbers>

#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel rain() {
  const auto make = [](const ClosureInput& in) {
    const double V = sqrt(in.speed * in.speed + 2 * in.gravity * (in.height - in.depth));
    const double momentum = in.flow_rate * V;  // that the drops bring in unit time

    // The drops push on a patch about as wide as they are, and more so as they splash back.
    const double spread = in.parameters.at("rain-spread") * in.radius;
    const double push = in.parameters.at("rain-push") * momentum / sqrt(2 * std::numbers::pi);
    // Their power drives a current of speed U = (power/length)^⅓, which piles up at the wall.
    const double wall = in.width / 2;
    const double head = in.parameters.at("rain-current") * pow(momentum * V / 2 / wall, 2.0 / 3);

    return Closure{.traction = [=](const SurfacePoint& p) {
      const Real x = p.x.x;
      return (head * pow(x / wall, 2) - push / spread * exp(-pow(x / spread, 2) / 2)) * p.n;
    }};
  };
  return {.name = "rain",
          .summary = "the drops' momentum on a surface without a column; fitted",
          .parameters = {{"rain-push", 1.52, "the drops' force over Q V", 0, 10},
                         {"rain-spread", 0.41, "its standard deviation in x, over r", 0.1, 10},
                         {"rain-current", 0.275, "the pressure at the wall over U²", 0, 10}},
          .make = make,
          .rain = true};
}

}  // namespace efs::closures
