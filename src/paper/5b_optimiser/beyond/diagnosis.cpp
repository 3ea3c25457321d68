#include "paper/5b_optimiser/beyond/diagnosis.hpp"

#include "numerics/quadrature.hpp"

namespace efs {

std::string net_jump_fault(const Closure& closure, const Surface& surface) {
  for (const Curve& curve : surface) {
    double net = 0;
    double gross = 0;
    for (int e = 0; closure.a && e < curve.edges(); ++e) {
      for (const auto& [s, weight] : edge_rule) {
        const Point x = (1 - s) * curve.points.col(e) + s * curve.points.col(e + 1);
        const double a = closure.a(variable(x, 0), variable(curve.normal(e), 2)).value;
        net += weight * curve.length(e) * a;
        gross += weight * curve.length(e) * std::abs(a);
      }
    }
    if (std::abs(net) <= 1e-4 * gross) continue;
    return "the closure has ∫a ds = " + short_text(net) +
           ", not 0: by (26e) and (26g) it would pump volume into or out of the sealed "
           "gas and liquid, so there is no steady state";
  }
  return {};
}

Ending diagnosed(Ending ending, const Search& search) {
  if (ending.converged()) {
    return ending_of([&] {
      const std::string fault =
          net_jump_fault(search.problem().closure, search.current().control.surface);
      return Ending{fault.empty() ? End::converged : End::breakdown, fault};
    });
  }
  const double least =
      std::ranges::min(search.history(), {}, &IterationRecord::neck_half_width).neck_half_width;
  if (least < search.problem().parameters.inlet_half_width / 5) {  // far below any steady neck
    ending.cause +=
        "; the column pinches off: its half-width fell to " + short_text(least, 2) +
        ". A larger flow-rate, eddy-viscosity or depth, or a weaker closure, may keep it whole";
  }
  return ending;
}

}  // namespace efs
