// Sec. V: the search for the surface on which χ vanishes.
#pragma once

#include <string>

#include "shape/iterate.hpp"
#include "shape/metric.hpp"

namespace efs {

struct IterationRecord {
  int iteration = 0;
  double cost = 0;
  double step = 0;  // the largest displacement of a node
  double neck_half_width = 0;
  int triangles = 0;
  bool remeshed = false;
  double eddy_viscosity = 0;  // above the case's during continuation
};

using IterationObserver = std::function<void(const IterationRecord&)>;

/// The iterates so far. Both methods advance one of these, and throw Failure if they cannot.
class Search {
 public:
  /// Starts from the initial guess.
  Search(ShapeProblem problem, IterationObserver observer);

  [[nodiscard]] const ShapeProblem& problem() const { return problem_; }
  [[nodiscard]] const Iterate& current() const { return current_; }
  [[nodiscard]] const std::vector<IterationRecord>& history() const { return history_; }

  /// Whether J has fallen far enough. Throws Failure if it has not and the search must end.
  [[nodiscard]] bool converged() const;
  /// Moves on to `next`, on a new mesh if its own has degraded.
  void accept(const Iterate& next, double step);
  /// Begins a stage of continuation.
  void restart(const Surface& surface, const Case& stage);
  /// Throws Failure, with how far the search has come.
  [[noreturn]] void give_up(const std::string& symptom) const;

 private:
  void record(double step, bool remeshed);

  ShapeProblem problem_;
  IterationObserver observer_;
  Iterate current_;
  std::vector<IterationRecord> history_;
};

Metric chosen_metric(const Case& c);

/// Algorithm 1: conjugate gradients with Brent's line search.
void algorithm_1(Search& search);

struct Solution {
  std::string failure;  // empty if the search converged
  Surface surface;      // the last good one
  std::vector<IterationRecord> history;
  std::optional<Iterate> last;  // nothing if even the initial guess had no flow

  [[nodiscard]] bool converged() const { return failure.empty(); }
  [[nodiscard]] int iterations() const { return history.empty() ? 0 : history.back().iteration; }
  [[nodiscard]] double initial_cost() const {
    return history.empty() ? std::nan("") : history.front().cost;
  }
  [[nodiscard]] double final_cost() const {
    return history.empty() ? std::nan("") : history.back().cost;
  }
};

/// Throws BadInput for a closure with ∫ a ds ≠ 0 on the surface.
void refuse_net_jump(const Closure& closure, const Surface& surface);

/// Solves (48) by the method of the case. Throws BadInput for a closure with ∫ a ds ≠ 0.
Solution find_surface(const ShapeProblem& problem, const IterationObserver& observer = {});

}  // namespace efs
