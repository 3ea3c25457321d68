// Sec. V, eqs. (48) and (50): the search for the surface that minimises J.
//
// A Search holds the current iterate and the history of those before it. An optimiser, such as
// Algorithm 1, proposes the next iterate, and the Search decides when to make a new mesh and when
// to stop. The paper stops when the step is small. That would mistake a stall for convergence, so
// we stop when J has fallen to `tolerance` times its first value, J₀.
#pragma once

#include "paper/5b_optimiser/ending.hpp"
#include "paper/appendix/beyond/choice_of_form.hpp"

namespace efs {

struct IterationRecord {
  int iteration = 0;
  double cost = 0;
  double step = 0;  // the largest displacement of a node
  double neck_half_width = 0;
  int triangles = 0;
  bool remeshed = false;
  double eddy_viscosity = 0;  // beyond/continuation.cpp raises this and the next in its stages
  double surface_tension = 0;
  Surface surface{};
  Vector chi{};         // at the free nodes
  Method method{};      // that took this step, or that goes on from here after a restart
  int pass = 1;         // more only if the closure reads the solution; notes/closures.md
  int flow_solves = 0;  // so far, with those for the trials of the line searches
};
using IterationObserver = std::function<void(const IterationRecord&)>;

class Search {
 public:
  /// It has no iterate until `start` is called.
  Search(ShapeProblem problem, IterationObserver observer);

  [[nodiscard]] const ShapeProblem& problem() const { return problem_; }
  [[nodiscard]] const Iterate& current() const { return current_.value(); }
  [[nodiscard]] const std::vector<IterationRecord>& history() const { return history_; }

  /// Starts from that surface, or starts again with the other parameters of `stage`. The history
  /// goes on, and a new start counts as an iteration. Throws Failure.
  void start(const Surface& surface, const Problem& stage);
  /// The same from an iterate that is at hand.
  void resume(const Iterate& iterate, const ShapeProblem& stage);
  /// The flow after the displacement ζ of the current surface, found from a guess; or nothing.
  std::optional<Iterate> trial(const Vector& zeta, const Vector& guess);
  /// Moves on to `next`, on a new mesh if its own has degraded.
  void accept(const Iterate& next, double step);

  /// How the search ends at the current iterate; nothing if it should go on.
  [[nodiscard]] std::optional<Ending> ending() const;
  /// The ending for that reason, with how far the search has come.
  [[nodiscard]] Ending given_up(End reason) const;
  /// Whether nothing more may be tried: it has used its `max-iterations`, or is interrupted.
  [[nodiscard]] bool must_stop() const { return is_spent(problem_.parameters) || interrupted(); }
  [[nodiscard]] bool is_spent(const Problem& stage) const {
    return count(history_) > stage.max_iterations;
  }

  Form form = Form::volume;  // of the shape derivative that is in use
  Method method;             // and these two go into the history
  int pass = 1;

 private:
  void move_to(const Iterate& next, double step);

  ShapeProblem problem_;
  IterationObserver observer_;
  std::optional<Iterate> current_;
  std::vector<IterationRecord> history_;
  int flow_solves_ = 0;
  double first_cost_ = 0;  // J₀, or the first J of a later pass if that is larger
};

}  // namespace efs
