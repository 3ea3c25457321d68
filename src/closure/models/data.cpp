// Sec. VI B: (25) from the unsteady run. F' = F - F̃ jumps by one across the effective surface,
// so (23) leaves a = 0 and b = (ρ_L - ρ_G) ⟨v'v'⟩·n.
#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel data() {
  const auto make = [](const ClosureInput& in) {
    return Closure{
        .b = [in](Vec x, Vec n, Vec) { return in.density_jump * (in.mean.covariance(x) * n); }};
  };
  return {.name = "data",
          .summary = "(25) from the statistics of the unsteady run",
          .needs_statistics = true,
          .make = make};
}

}  // namespace efs::closures
