// The closures that a run can choose from.
#pragma once

#include "efs/closure.hpp"
#include "model/case.hpp"

namespace efs {

using Catalogue = std::vector<ClosureModel>;

/// One model for each file in closure/models. The build writes this function.
Catalogue built_in_closures();

/// Throws BadInput if there is no such closure.
const ClosureModel& find_closure(const Catalogue& catalogue, const std::string& name);

/// Builds the model's closure for the case; `mean` matters only if the model needs statistics.
Closure make_closure(const ClosureModel& model, const Case& c, const MeanFields& mean = {});

}  // namespace efs
