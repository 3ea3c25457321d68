// Not in the paper: the load that the unsteady run puts on its mean surface, as `efs budget`
// measures it, applied as a pressure. It holds the momentum of the flow through the box already, so
// the steady problem has no inlet. Nothing is fitted, and the budget's remainder is left out.
#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel data_load() {
  const auto make = [](const ClosureInput& in) {
    in.mean.load.drops({});  // a flow with a column is refused here, before any solve
    return Closure{.traction = [load = in.mean.load](const SurfacePoint& p) {
      return -(load.drops(p.x) + load.shear(p.x) + load.floor(p.x)) * p.n;
    }};
  };
  return {.name = "data-load",
          .summary = "the load that the unsteady run puts on its mean surface",
          .needs_statistics = true,
          .make = make,
          .still = true};
}

}  // namespace efs::closures
