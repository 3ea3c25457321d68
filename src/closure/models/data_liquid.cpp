// Not in the paper: the closure `data` with F v in place of v. As in Assumption 4d, the gas counts
// as still, so its eddies are not weighed with the liquid's density.
#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel data_liquid() {
  const auto make = [](const ClosureInput& in) {
    return Closure{.b = [in](Vec x, Vec n, Vec) {
      return in.density_jump * (in.mean.liquid_covariance(x) * n);
    }};
  };
  return {.name = "data-liquid",
          .summary = "(25) from the statistics of the liquid's motion alone",
          .needs_statistics = true,
          .make = make};
}

}  // namespace efs::closures
