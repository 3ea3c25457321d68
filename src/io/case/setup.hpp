// A case that has been checked, with its closure: what a solver may be given.
#pragma once

#include "efs/closure.hpp"
#include "io/case/checks.hpp"
#include "io/case/resolve.hpp"

namespace efs {

/// It cannot be changed in place, so what follows from a key always fits that key's value. It reads
/// like a pointer to its Problem, as in `c->width`, and can be passed wherever one is wanted.
class Setup {
 public:
  /// For the unsteady solver alone. Throws BadInput.
  explicit Setup(Case c);
  /// For the steady solver, with that closure in place of the one that the case names. Throws
  /// BadInput.
  Setup(Case c, ClosureModel closure);

  const Problem* operator->() const { return &problem_; }
  operator const Problem&() const { return problem_; }

  /// The case as the user gave it, with each "auto" still open.
  [[nodiscard]] const Case& typed() const { return typed_; }
  [[nodiscard]] const ClosureModel& closure() const { return closure_; }
  /// Whether its closure is any but `none`.
  [[nodiscard]] bool has_closure() const { return typed_.closure != "none"; }
  /// What the closure is made from, but for statistics and a last solution.
  [[nodiscard]] ClosureInput input() const;

 private:
  Case typed_;
  ClosureModel closure_;
  Problem problem_;
};

/// Values of numeric keys or of a closure's parameters, by their names in normal spelling.
using KeyValues = std::map<std::string, double>;

/// The steady set-up with these values. Throws BadInput if one of them is out of its bounds, or
/// breaks a rule between keys.
Setup changed(const Setup& setup, const KeyValues& values);

/// The rules between keys as they would stand with these values, whether they hold or not.
std::vector<Rule> rules_with(const Setup& setup, const KeyValues& values);

}  // namespace efs
