// Sec. V, Algorithm 1: the loop, and its line search (51).
#include "paper/5b_optimiser/algorithm_1.hpp"

#include "numerics/brent.hpp"
#include "numerics/conjugate_directions.hpp"
#include "numerics/polynomial.hpp"
#include "paper/appendix/metric.hpp"

namespace efs {
namespace {

/// The first trial step, as a share of the box's width. Later line searches start from the last τ.
constexpr double first_step_share = 1.0 / 160;

struct LineMinimum {
  double tau;
  Iterate iterate;
};

/// (51). `direction` has 1 as its largest entry, so τ is a length; `slope` is dJ/dτ at 0.
std::optional<LineMinimum> minimise_along(Search& search, const Vector& direction, double slope,
                                          double first_step) {
  const Iterate& here = search.current();
  std::optional<LineMinimum> best;
  std::map<double, Vector> states{{0, here.state}};  // by τ
  const auto cost = [&](double tau) {
    // Newton's method starts from the polynomial through the flows of the earlier trials.
    const std::optional<Iterate> trial = search.trial(tau * direction, interpolated(states, tau));
    if (!trial) return infinity;
    states[tau] = trial->state;
    if (trial->cost < (best ? best->iterate : here).cost) best = {tau, *trial};
    return trial->cost;
  };
  line_minimum(cost, {.f_at_zero = here.cost,
                      .slope_at_zero = slope,
                      .first_step = first_step,
                      .longest_step = here.control.longest_step(direction)});
  return best;
}

}  // namespace

Ending algorithm_1(Search& search, int patience) {
  const Metric metric = chosen_metric(search.problem().parameters);
  ConjugateDirections conjugate;
  std::vector<double> costs;  // J at the start of each iteration
  double tau = first_step_share * search.problem().parameters.width;

  // The direct system is solved whenever an iterate is made.
  while (true) {  // until J ≤ tolerance J₀ or max-iterations, and not the paper's τ < ε_τ
    if (const std::optional<Ending> ending = search.ending()) return *ending;
    const Iterate& here = search.current();
    costs.push_back(here.cost);
    // Ours: it has stalled if J has not halved in `patience` iterations.
    const int earlier = count(costs) - 1 - patience;
    if (earlier >= 0 && here.cost > costs[earlier] / 2) return search.given_up(End::stalled);

    // Solve the adjoint system, and compute the gradient by (A18). Keep the area by (52)-(53).
    // Ours: `form` may choose the volume form, and the default metric smooths the gradient.
    const Vector derivative = shape_derivative(here, search.form);
    const Vector gradient = metric.gradient_at_constant_area(here.control, derivative);
    Vector direction = conjugate.next(derivative, gradient);
    direction /= direction.cwiseAbs().maxCoeff();

    // Minimise along the line, (51).
    const auto minimum = minimise_along(search, direction, derivative.dot(direction), tau);
    if (!minimum) {
      if (conjugate.fresh()) return search.given_up(End::stalled);
      conjugate.restart();
      continue;
    }

    // Update the surface, (50). The best trial already has it, from Iterate::mesh_after_step.
    tau = minimum->tau;
    search.accept(minimum->iterate, tau);
    if (search.history().back().remeshed) conjugate.restart();
  }
}

}  // namespace efs
