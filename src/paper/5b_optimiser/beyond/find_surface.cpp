#include "paper/5b_optimiser/beyond/find_surface.hpp"

#include <algorithm>
#include <utility>

#include "numerics/interrupt.hpp"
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

/// Algorithm 1. The boundary form has a discretisation error, which can exceed the gradient itself
/// where J is nearly level. So after a stall, `gradient = auto` goes on with the exact volume form.
/// Returns false if that fails too, as at a local minimum of J.
bool conjugate_gradients(Search& search) {
  constexpr int patience = 50;  // J halves within five iterations or so, if all is well
  const Case& c = search.problem().parameters;
  search.form = chosen_form(search.problem());
  if (c.gradient != "auto" || c.metric != "h2") {  // the other metrics are slow by nature
    if (algorithm_1(search, std::numeric_limits<int>::max())) return true;
    search.give_up("the search stalls: no step lowers J");
  }
  try {
    if (algorithm_1(search, patience)) return true;
    return std::exchange(search.form, Form::volume) == Form::boundary &&
           algorithm_1(search, patience);
  } catch (const Failure&) {
    if (interrupted() || count(search.history()) > c.max_iterations) throw;
    return false;
  }
}

}  // namespace

void check_problem(const ShapeProblem& problem) {
  chosen_form(problem);
  require_no_net_jump<BadInput>(problem.closure, initial_guess(problem.parameters));
}

Solution find_surface(const ShapeProblem& problem, const IterationObserver& observer) {
  std::string failure;
  std::string method = problem.parameters.method;
  std::optional<Search> search;
  std::optional<Search> stalled;  // Algorithm 1's, while Gauss-Newton starts again
  try {
    check_problem(problem);
    if (method == "cg" && !conjugate_gradients(search.emplace(problem, observer))) {
      stalled = std::exchange(search, std::nullopt);
      method = "gauss-newton";
    }
    if (method == "gauss-newton") solve_by_continuation(problem, observer, search);
    require_no_net_jump<Failure>(problem.closure, search->current().control.surface);
  } catch (const Failure& cause) {
    failure = cause.what();
    if (stalled && (!search || search->history().size() <= 1)) {  // it got further
      search = stalled;
      method = "cg";
    }
    if (!search)
      return {.failure = failure, .surface = initial_guess(problem.parameters), .method = method};
    failure += pinch_off(problem.parameters, search->history());
  }
  return {failure,           search->current().control.surface,
          search->history(), search->current(),
          search->form,      method};
}

}  // namespace efs
