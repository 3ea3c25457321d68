// Not in the paper: Prandtl's eddy viscosity ν = ℓ² |S| in the liquid, on top of the constant one.
#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel mixing_length() {
  const auto make = [](const ClosureInput& in) {
    const double length = in.parameters.at("eddy-size") * in.radius;
    const auto stress = [length](Vec /*x*/, Tensor strain) {
      const Real nu = length * length * sqrt(2.0) * norm(strain);
      return 2 * nu * strain;
    };
    return Closure{.stress = stress};
  };
  return {.name = "mixing-length",
          .summary = "a stress in the liquid from Prandtl's mixing length",
          .parameters = {{"eddy-size", 0.5, "the mixing length over r", 0, 100}},
          .make = make,
          .needs_drops = true};
}

}  // namespace efs::closures
