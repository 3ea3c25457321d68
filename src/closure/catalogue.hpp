// Not in the paper: the closures that a run can choose from.
#pragma once

#include "efs/closure.hpp"

namespace efs {

using Catalogue = std::vector<ClosureModel>;

/// One model for each file in closure/models. The build writes this function.
Catalogue built_in_closures();

/// Capitals and underscores make no difference. Throws BadInput if there is no such closure.
const ClosureModel& find_closure(const Catalogue& catalogue, const std::string& name);

}  // namespace efs
