// Sec. V, eqs. (48) and (50): the search for the surface that minimises J.
//
// A Search holds the current iterate and the history of those before it. An optimiser, such as
// Algorithm 1, proposes the next iterate, and the Search decides when to make a new mesh and when
// to stop. The paper stops when the step is small. That would mistake a stall for convergence, so
// we stop when J has fallen to `tolerance` times its first value, J₀.
#pragma once

#include <string>

#include "paper/appendix/adjoint.hpp"

namespace efs {

/// Fig. 6. Throws BadInput if the pool is too shallow.
Surface initial_guess(const Case& c);

struct IterationRecord {
  int iteration = 0;
  double cost = 0;
  double step = 0;  // the largest displacement of a node
  double neck_half_width = 0;
  int triangles = 0;
  bool remeshed = false;
  double eddy_viscosity = 0;  // this and the next may be above the case's during continuation
  double surface_tension = 0;
  Surface surface{};
  Vector chi{};  // at the free nodes
};
using IterationObserver = std::function<void(const IterationRecord&)>;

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
  /// Goes on from that surface, with other parameters.
  void restart(const Surface& surface, const Case& stage);
  /// Throws Failure, with how far the search has come.
  [[noreturn]] void give_up(const std::string& symptom) const;

  Form form = Form::volume;  // of the shape derivative that is in use

 private:
  void record(double step, bool remeshed);

  ShapeProblem problem_;
  IterationObserver observer_;
  Iterate current_;
  std::vector<IterationRecord> history_;
};

/// Takes the search to convergence with its `form` of the gradient. Returns false if it stalls: if
/// no step lowers J, or if J has not halved in `patience` iterations. Throws Failure.
bool algorithm_1(Search& search, int patience);

}  // namespace efs
