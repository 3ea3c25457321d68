#include "paper/5b_optimiser/beyond/find_surface.hpp"

#include <algorithm>

#include "numerics/quadrature.hpp"

namespace efs {
namespace {

/// Throws an Error unless ∫ a ds = 0 on each curve, as the sealed regions beside it demand.
template <class Error>
void require_no_net_jump(const Closure& closure, const Surface& surface) {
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
    throw Error("the closure has ∫a ds = " + short_text(net) +
                ", not 0: by (26e) and (26g) it would pump volume into or out of the sealed "
                "gas and liquid, so there is no steady state");
  }
}

/// What to add to the cause of a failure, if the neck has shrunk far below any that is steady.
std::string pinch_off(const Case& c, const std::vector<IterationRecord>& history) {
  const double least =
      std::ranges::min(history, {}, &IterationRecord::neck_half_width).neck_half_width;
  if (!(least < inlet_half_width(c) / 5)) return {};
  return "; the column pinches off: its half-width fell to " + short_text(least, 2) +
         ". A larger flow-rate, eddy-viscosity or depth, or a weaker closure, may keep it whole";
}

}  // namespace

void check_problem(const ShapeProblem& problem) {
  chosen_form(problem);
  require_no_net_jump<BadInput>(problem.closure, initial_guess(problem.parameters));
}

Solution find_surface(const ShapeProblem& problem, const IterationObserver& observer) {
  std::string failure;
  std::optional<Search> search;
  try {
    check_problem(problem);
    if (problem.parameters.method == "cg") {
      algorithm_1(search.emplace(problem, observer));
    } else {
      solve_by_continuation(problem, observer, search);
    }
    require_no_net_jump<Failure>(problem.closure, search->current().control.surface);
  } catch (const Failure& cause) {
    failure = cause.what();
    if (!search) return {failure, initial_guess(problem.parameters)};
    failure += pinch_off(problem.parameters, search->history());
  }
  return {failure, search->current().control.surface, search->history(), search->current(),
          search->form};
}

}  // namespace efs
