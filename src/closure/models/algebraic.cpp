// Sec. IV D, (44)-(45): a = 0 and b = β n_y e_y.
#include "efs/closure.hpp"
#include "paper/4_closure/pulse_model.hpp"

namespace efs::closures {

ClosureModel algebraic() {
  const auto make = [](const ClosureInput& in) {
    const DropTrain drops{in.radius, in.period, in.speed, in.stream_half_width};
    const double beta = pulse_beta(drops, in.density_jump);
    return Closure{.b = [beta](Vec, Vec n, Vec) { return Vec{0, beta * n.y}; }};
  };
  return {.name = "algebraic",
          .summary = "the paper's closure, (45)",
          .make = make,
          .needs_drops = true};
}

}  // namespace efs::closures
