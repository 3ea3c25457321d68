// Turns a closure's mistakes into messages that name it and the cure.
#pragma once

#include "efs/closure.hpp"

namespace efs {

/// The model's closure, whose functions throw nothing but a Failure that names it. So does this,
/// but for BadInput if the model refuses its input or asks for what it has not declared.
Closure make_closure(const ClosureModel& model, const ClosureInput& input);

/// The model's `rain_half_width`. Throws BadInput if that fails, or does not fit the box.
double rain_half_width(const ClosureModel& model, const ClosureInput& input);

}  // namespace efs
