// Not in the paper: turns a closure's mistakes into messages that name it and the cure.
#pragma once

#include "efs/closure.hpp"

namespace efs {

/// A closure threw.
struct ClosureFailure : Failure {
  using Failure::Failure;
};

/// The model's closure, whose functions throw nothing but ClosureFailure. So does this, but for
/// BadInput if the model refuses its input or asks for what it has not declared.
Closure guarded_closure(const ClosureModel& model, const ClosureInput& input);

}  // namespace efs
