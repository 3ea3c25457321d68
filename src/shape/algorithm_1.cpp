// Algorithm 1 of the paper.
#include "numerics/brent.hpp"
#include "numerics/conjugate_directions.hpp"
#include "numerics/polynomial.hpp"
#include "shape/adjoint.hpp"
#include "shape/optimiser.hpp"

namespace efs {
namespace {

struct LineMinimum {
  double tau;
  Iterate iterate;
};

/// (51). `direction` has 1 as its largest entry, so τ is a length; `slope` is dJ/dτ at 0.
std::optional<LineMinimum> minimise_along(const Search& search, const Vector& direction,
                                          double slope, double first_step) {
  const Iterate& here = search.current();
  std::optional<LineMinimum> best;
  std::map<double, Vector> states{{0, here.state}};  // the flows so far foretell the next
  const auto cost = [&](double tau) {
    const Mesh mesh = here.mesh_moved_to(search.problem().stepped(here, tau * direction));
    const std::optional<Iterate> trial = here.on(mesh, interpolated(states, tau));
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

void algorithm_1(Search& search) {
  const Metric metric = chosen_metric(search.problem().parameters);
  ConjugateDirections conjugate;
  double tau = metric.length / 10;

  // The direct system is solved whenever an iterate is made.
  while (!search.converged()) {
    const Iterate& here = search.current();

    // Solve the adjoint system.
    const Vector adjoint = solve_adjoint(here);

    // Compute the gradient, and keep the area by (52)-(53).
    const Vector derivative = volume_derivative(here, adjoint);
    const Vector gradient = metric.gradient_at_constant_area(here.control, derivative);
    Vector direction = conjugate.next(derivative, gradient);
    direction /= direction.cwiseAbs().maxCoeff();

    // Minimise along the line, (51).
    const auto minimum = minimise_along(search, direction, derivative.dot(direction), tau);
    if (!minimum) {
      if (conjugate.fresh()) search.give_up("the search stalls: no step lowers J");
      conjugate.restart();
      continue;
    }

    // Update the surface, (50).
    tau = minimum->tau;
    search.accept(minimum->iterate, tau);
    if (search.history().back().remeshed) conjugate.restart();
  }
}

}  // namespace efs
