// Not in the paper: Gauss-Newton steps on the residual χ.
// χ and ζ have equally many entries, so the linearised χ can be brought to zero.

#include "paper/5b_optimiser/beyond/gauss_newton.hpp"
#include "paper/5b_optimiser/beyond/linearisation.hpp"

namespace efs {
namespace {

constexpr int most_halvings = 4;  // a step that must be shorter still points the wrong way
// The search is stuck after so many steps in a row that are cut to less than this share.
constexpr int most_cramped_steps = 3;
constexpr double cramped_share = 0.05;
constexpr double quick_fall = 100;  // of J in one step, which shows that the solution is near

/// Takes as much of the Gauss-Newton step as lowers J. Returns that share, or 0 if none does.
double damped_step(Search& search, const Linearisation& linear) {
  const Iterate& here = search.current();
  const Vector zeta = linear.step_from(here);
  double share = std::min(1.0, here.control.longest_step(zeta));
  for (int halvings = 0; halvings < most_halvings; ++halvings, share /= 2) {
    const auto next = search.trial(share * zeta, here.state);
    if (next && next->cost < here.cost) {
      search.accept(*next, share * zeta.cwiseAbs().maxCoeff());
      return share;
    }
  }
  return 0;
}

}  // namespace

Ending gauss_newton(Search& search, Until until) {
  search.method = Method::gauss_newton;
  search.form = Form::volume;
  std::optional<Linearisation> rates;
  bool keep_rates = false;  // they are dear, and near the solution they hardly change
  for (int cramped = 0; cramped < most_cramped_steps;) {
    if (const std::optional<Ending> ending = search.ending()) return *ending;
    if (!keep_rates) rates.emplace(search.current());
    const double last_cost = search.current().cost;
    const double share = damped_step(search, *rates);
    if (share == 0 && !keep_rates) break;
    if (share == 1 && until == Until::whole_step) return {End::converged};
    keep_rates =
        search.current().cost < last_cost / quick_fall && !search.history().back().remeshed;
    cramped = share < cramped_share ? cramped + 1 : 0;
  }
  return search.given_up(End::stalled);
}

}  // namespace efs
