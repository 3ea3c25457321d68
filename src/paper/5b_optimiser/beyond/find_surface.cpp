#include "paper/5b_optimiser/beyond/find_surface.hpp"

#include "base/interrupt.hpp"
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

/// Whether the case asks for Algorithm 1 and nothing else. The other metrics are slow by nature.
bool algorithm_1_alone(const Case& c) {
  return c.method == "cg" && (c.gradient != "auto" || c.metric != "h2");
}

/// Algorithm 1. The boundary form has a discretisation error, which can exceed the gradient itself
/// where J is nearly level. So after a stall, `gradient = auto` goes on with the exact volume form.
/// Returns false if that fails too, as at a local minimum of J.
bool conjugate_gradients(Search& search) try {
  constexpr int patience = 50;  // J halves within five iterations or so, if all is well
  search.form = chosen_form(search.problem());
  if (algorithm_1(search, patience)) return true;
  return std::exchange(search.form, Form::volume) == Form::boundary &&
         algorithm_1(search, patience);
} catch (const Failure&) {
  if (interrupted() || search.is_spent()) throw;
  return false;
}

void search_from_guess(Search& search, const ShapeProblem& problem) {
  const Case& c = problem.parameters;
  if (c.method != "cg") return solve_by_continuation(search, c);
  search.start(initial_guess(c), c);
  if (algorithm_1_alone(c)) {
    finish(search);
  } else if (!conjugate_gradients(search)) {
    const Iterate stalled = search.current();
    try {
      solve_by_continuation(search, c);
    } catch (const Failure&) {  // an initial guess is no better than where Algorithm 1 got to
      const bool is_guess = search.history().back().remeshed && search.history().back().step == 0;
      if (is_guess && !search.is_spent()) search.resume(stalled, problem);
      throw;
    }
  }
}

}  // namespace

void check_problem(const ShapeProblem& problem) {
  chosen_form(problem);
  require_no_net_jump<BadInput>(problem.closure, initial_guess(problem.parameters));
}

void finish(Search& search) {
  const Case c = search.problem().parameters;
  if (algorithm_1_alone(c)) {
    search.form = chosen_form(search.problem());
    if (!algorithm_1(search, std::numeric_limits<int>::max()))
      search.give_up("the search stalls: no step lowers J");
  } else if (!gauss_newton(search, Until::converged)) {
    solve_by_continuation(search, c);
  }
}

Solution find_surface(const ShapeProblem& problem, const IterationObserver& observer,
                      const std::function<void(Search&)>& go_on) {
  std::string failure;
  Search search(problem, observer);
  try {
    check_problem(problem);
    search_from_guess(search, problem);
    if (go_on) go_on(search);
    require_no_net_jump<Failure>(search.problem().closure, search.current().control.surface);
  } catch (const Failure& cause) {
    failure = cause.what();
    if (search.history().empty())
      return {.failure = failure,
              .surface = initial_guess(problem.parameters),
              .method = search.method};
    failure += pinch_off(problem.parameters, search.history());
  }
  const IterationRecord& end = search.history().back();
  return {failure,     end.surface, search.history(), search.current(),
          search.form, end.method,  end.pass,         search.problem().closure};
}

}  // namespace efs
