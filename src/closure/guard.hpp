// Catches the exceptions of a closure, and rethrows them with its name and a remedy.
#pragma once

#include "efs/closure.hpp"

namespace efs {

/// The model's closure, wrapped so that its terms throw only Failure. This function throws BadInput
/// if `make` refuses its input or reads what the model has not declared, and else Failure too.
Closure make_closure(const ClosureModel& model, const ClosureInput& input);

/// The model's `rain_half_width`. Throws BadInput if that fails, or does not fit the box.
double rain_half_width(const ClosureModel& model, const ClosureInput& input);

}  // namespace efs
