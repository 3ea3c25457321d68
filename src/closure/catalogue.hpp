// Not in the paper: the closures that a run can choose from.
#pragma once

#include "efs/closure.hpp"
#include "paper/3_model/case.hpp"

namespace efs {

using Catalogue = std::vector<ClosureModel>;

/// One model for each file in closure/models. The build writes this function.
Catalogue built_in_closures();

/// The built-in closures and `more`. One that is ill-formed stays in the list, and refuses to be
/// made, with the cure. Throws BadInput if two have one name.
Catalogue catalogue_with(const std::vector<ClosureModel>& more);

/// Capitals and underscores make no difference. Throws BadInput if there is no such closure.
const ClosureModel& find_closure(const Catalogue& catalogue, const std::string& name);

/// Builds the model's closure for the case; `mean` matters only if the model needs statistics.
/// Throws as guarded_closure does.
Closure make_closure(const ClosureModel& model, const Case& c, const MeanFields& mean = {},
                     const std::optional<SteadySolution>& last = {});

/// The model's closure, whose functions throw nothing but a Failure that names it. So does this,
/// but for BadInput if the model refuses its input or asks for what it has not declared.
Closure guarded_closure(const ClosureModel& model, const ClosureInput& input);

}  // namespace efs
