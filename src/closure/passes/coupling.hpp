// Not in the paper: continuation in the strength θ of a closure's coupling to its own solution.
//
// The first pass finds its flow without the terms that depend on the solution. Made from that flow,
// those terms can be far too strong for a solver: a surface that nothing stirs gets very hot. So if
// a pass fails, the passes go on with the closure (1 - θ) first + θ coupled, and raise θ by stages.
#pragma once

#include "efs/closure.hpp"

namespace efs {

class Coupling {
 public:
  /// `first` is the closure for which a solution is known. θ starts at 1.
  explicit Coupling(Closure first) : first_(std::move(first)) {}

  [[nodiscard]] double strength() const { return strength_; }
  /// The θ of the last stage that was solved.
  [[nodiscard]] double reached() const { return reached_; }
  [[nodiscard]] bool is_full() const { return strength_ == 1; }
  /// Whether θ has ever been lowered.
  [[nodiscard]] bool is_staged() const { return is_staged_; }

  /// (1 - θ) first + θ coupled, term by term.
  [[nodiscard]] Closure applied_to(Closure coupled) const;
  /// After a stage has been solved, goes on to the next.
  void raise();
  /// After a stage has failed, tries one that is nearer to the last. False if it is too near.
  bool lower();

 private:
  Closure first_;
  double strength_ = 1;
  double reached_ = 0;
  bool is_staged_ = false;
};

}  // namespace efs
