// Sec. V, eq. (50): the record of the iterates, and the tests that end the search.
#include "paper/5b_optimiser/search.hpp"

#include <utility>

#include "numerics/text.hpp"

namespace efs {
namespace {

/// χ cannot be known better than this, relative to the largest unknown of the flow.
constexpr double chi_round_off = 1e-12;
/// A gap of this share of the inlet's half-width counts as closed: no mesh would fit into it.
constexpr double closed_gap = 0.01;

}  // namespace

Search::Search(ShapeProblem problem, IterationObserver observer)
    : problem_(std::move(problem)),
      observer_(std::move(observer)),
      current_(problem_.meshed(initial_guess(problem_.parameters))) {
  record(0, true);
}

bool Search::converged() const {
  const Case& c = problem_.parameters;
  const double round_off =
      square(chi_round_off * current_.state.lpNorm<Eigen::Infinity>()) * c.width;
  if (current_.cost <= c.tolerance * history_.front().cost + round_off) return true;
  if (column_half_widths(current_.control.surface, 0).minCoeff() <
      closed_gap * inlet_half_width(c)) {
    give_up("the surface all but touches itself or the box");
  }
  if (count(history_) > c.max_iterations) give_up("max-iterations was reached");
  return false;
}

void Search::accept(const Iterate& next, double step) {
  const bool remesh = next.is_degraded();
  current_ = remesh ? problem_.meshed(next.control.surface) : next;
  record(step, remesh);
}

void Search::restart(const Surface& surface, const Case& stage) {
  problem_.parameters = stage;
  current_ = problem_.meshed(surface);
  record(0, true);
}

void Search::give_up(const std::string& symptom) const {
  throw Failure(symptom + " (J/J₀ = " + short_text(current_.cost / history_.front().cost, 2) + ")");
}

void Search::record(double step, bool remeshed) {
  const Surface& surface = current_.control.surface;
  history_.push_back({.iteration = count(history_),
                      .cost = current_.cost,
                      .step = step,
                      .neck_half_width = neck(surface[0]).x(),
                      .triangles = count(current_.mesh.triangles) * 2 / halves(problem_.parameters),
                      .remeshed = remeshed,
                      .eddy_viscosity = problem_.parameters.eddy_viscosity,
                      .surface_tension = problem_.parameters.surface_tension,
                      .surface = surface,
                      .chi = current_.chi});
  if (observer_) observer_(history_.back());
}

}  // namespace efs
