// Not in the paper: the closures that a run can choose from.
#pragma once

#include "efs/closure.hpp"

namespace efs {

using Catalogue = std::vector<ClosureModel>;

/// One model for each file in closure/models. The build writes this function.
Catalogue built_in_closures();

/// Capitals and underscores make no difference. Throws BadInput if there is no such closure.
const ClosureModel& find_closure(const Catalogue& catalogue, const std::string& name);

/// The model's closure, whose functions throw nothing but a Failure that names it. So does this,
/// but for BadInput if the model refuses its input or asks for what it has not declared.
Closure make_closure(const ClosureModel& model, const ClosureInput& input);

/// The model's `rain_half_width`. Throws BadInput if that fails, or does not fit the box.
double rain_half_width(const ClosureModel& model, const ClosureInput& input);

}  // namespace efs
