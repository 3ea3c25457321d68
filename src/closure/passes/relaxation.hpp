// Not in the paper: the update of the passes' fixed-point iteration.
//
// A pass makes a closure from its input x, and finds the solution G(x). Picard's update, x ← G(x),
// diverges if the coupling is strong. So the residual G(x) - x is under-relaxed, and Anderson's
// acceleration is applied to it.
#pragma once

#include "numerics/anderson.hpp"
#include "paper/5a_cost/iterate.hpp"

namespace efs {

class Relaxation {
 public:
  explicit Relaxation(Iterate first) : input_(std::move(first)) {}

  /// x, for the next pass.
  [[nodiscard]] const Iterate& input() const { return input_; }
  /// The largest entry of the last G(x) - x, each over its convergence scale.
  [[nodiscard]] double residual() const { return residual_; }
  /// Whether the last pass ended on a new mesh, to which x could be carried only roughly.
  [[nodiscard]] bool remeshed() const { return remeshed_; }
  /// Whether a pass on an unchanged mesh has ever failed to lower the residual.
  [[nodiscard]] bool has_stalled() const { return has_stalled_; }

  /// Takes in G(x), and moves x.
  void update(const Iterate& output);
  /// After a pass has failed, takes back half of the last update. False if there is none, or if
  /// that has been tried too often.
  bool backtrack();

 private:
  Iterate input_;
  Vector step_;  // the last update of x
  Anderson anderson_;
  Vector units_;       // in which it works, so that the user's do not matter
  double factor_ = 1;  // of the under-relaxation
  double residual_ = infinity;
  bool remeshed_ = false;
  bool has_stalled_ = false;
  int wild_passes_ = 0;
  int updates_ = 0;
  int backtracks_ = 0;
};

}  // namespace efs
