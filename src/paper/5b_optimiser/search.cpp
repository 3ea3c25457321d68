// Sec. V, eq. (50): the record of the iterates, and the tests that end the search.
#include "paper/5b_optimiser/search.hpp"

namespace efs {
namespace {

/// χ cannot be known better than this, relative to the largest unknown of the flow.
constexpr double chi_round_off = 1e-12;
/// A gap of this share of the inlet's half-width counts as closed: no mesh would fit into it.
constexpr double closed_gap = 0.01;

}  // namespace

Search::Search(ShapeProblem problem, IterationObserver observer)
    : method(problem.parameters.method),
      problem_(std::move(problem)),
      observer_(std::move(observer)) {}

void Search::start(const Surface& surface, const Problem& stage) {
  const ShapeProblem next{stage, problem_.closure};
  resume(next.meshed(surface), next);
}

void Search::resume(const Iterate& iterate, const ShapeProblem& stage) {
  problem_ = stage;
  if (history_.empty() || pass > 1) first_cost_ = std::max(first_cost_, iterate.cost);
  move_to(iterate, 0);
}

std::optional<Iterate> Search::trial(const Vector& zeta, const Vector& guess) {
  ++flow_solves_;
  return current().solved_on(current().mesh_after_step(zeta), guess);
}

void Search::accept(const Iterate& next, double step) {
  move_to(next.is_degraded() ? problem_.meshed(next.control.surface) : next, step);
}

std::optional<Ending> Search::ending() const {
  const Problem& c = problem_.parameters;
  const double round_off =
      square(chi_round_off * current().state.lpNorm<Eigen::Infinity>()) * c.width;
  if (current().cost <= c.tolerance * first_cost_ + round_off) return Ending{End::converged};
  const double least_gap = column_half_widths(current().control.surface, 0).minCoeff();
  if (least_gap < closed_gap * c.inlet_half_width) return given_up(End::closed_gap);
  if (is_spent(c)) return given_up(End::out_of_iterations);
  return std::nullopt;
}

Ending Search::given_up(End reason) const {
  std::string symptom = "max-iterations was reached";
  if (reason == End::closed_gap) symptom = "the surface all but touches itself or the box";
  if (reason == End::stalled) {
    symptom = has_column(problem_.parameters)
                  ? "the search stalls: J hardly falls"
                  : "the search stalls; a surface without a column cannot overhang";
  }
  return {reason, symptom + " (J/J₀ = " + short_text(current().cost / first_cost_, 2) + ")"};
}

void Search::move_to(const Iterate& next, double step) {
  const bool remeshed = !current_ || current_->discretisation != next.discretisation;
  flow_solves_ += remeshed ? 1 : 0;
  current_ = next;
  history_.push_back({.iteration = count(history_),
                      .cost = next.cost,
                      .step = step,
                      .neck_half_width = neck(next.control.surface[0]).x(),
                      // counted for the whole box
                      .triangles = count(next.mesh.triangles) * 2 / halves(problem_.parameters),
                      .remeshed = remeshed,
                      .eddy_viscosity = problem_.parameters.eddy_viscosity,
                      .surface_tension = problem_.parameters.surface_tension,
                      .surface = next.control.surface,
                      .chi = next.chi,
                      .method = method,
                      .pass = pass,
                      .flow_solves = flow_solves_});
  if (observer_) observer_(history_.back());
}

}  // namespace efs
