#include "shape/optimiser.hpp"

#include <algorithm>
#include <utility>

#include "closure/guard.hpp"
#include "numerics/text.hpp"
#include "shape/continuation.hpp"
#include "shape/initial_guess.hpp"

namespace efs {
namespace {

double narrowest_half_width(const Surface& surface) {
  return column_half_widths(surface, 0).minCoeff();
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

Search::Search(ShapeProblem problem, IterationObserver observer)
    : problem_(std::move(problem)),
      observer_(std::move(observer)),
      current_(problem_.meshed(initial_guess(problem_.parameters))) {
  record(0, true);
}

bool Search::converged() const {
  const Case& c = problem_.parameters;
  const double round_off = square(1e-12 * current_.state.lpNorm<Eigen::Infinity>()) * c.width;
  if (current_.cost <= c.tolerance * history_.front().cost + round_off) return true;
  if (narrowest_half_width(current_.control.surface) < inlet_half_width(c) / 100) {
    give_up(is_rain(c) ? "the surface reaches the floor or the lid"
                       : "the neck has all but closed");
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
                      .eddy_viscosity = problem_.parameters.eddy_viscosity});
  if (observer_) observer_(history_.back());
}

Metric chosen_metric(const Case& c) {
  return {c.metric == "l2" ? 0 : c.metric == "h1" ? 1 : 2, smoothing_length(c)};
}

void refuse_net_jump(const Closure& closure, const Surface& surface) {
  try {
    require_no_net_jump(closure, surface);
  } catch (const ClosureFailure&) {
    throw;
  } catch (const Failure& refusal) {
    throw BadInput(refusal.what());
  }
}

Solution find_surface(const ShapeProblem& problem, const IterationObserver& observer) {
  Solution solution;
  solution.surface = initial_guess(problem.parameters);
  std::optional<Search> search;
  try {
    refuse_net_jump(problem.closure, solution.surface);
    if (problem.parameters.method == "cg") {
      algorithm_1(search.emplace(problem, observer));
    } else {
      solve_by_continuation(problem, observer, search);
    }
    require_no_net_jump(problem.closure, search->current().control.surface);
  } catch (const Failure& failure) {
    solution.failure = failure.what();
  }
  if (search) {
    solution.surface = search->current().control.surface;
    solution.history = search->history();
    solution.last = search->current();
    if (!solution.converged()) solution.failure += pinch_off(problem.parameters, solution.history);
  }
  return solution;
}

}  // namespace efs
