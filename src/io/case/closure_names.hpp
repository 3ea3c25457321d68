// The names of closures and of their parameters, which must be fit to be typed as keys.
#pragma once

#include "closure/catalogue.hpp"

namespace efs {

/// The built-in closures and `more`. One that is ill-formed stays in the list, and refuses to be
/// made, with the cure. Throws BadInput if two have one name.
Catalogue catalogue_with(const std::vector<ClosureModel>& more);

/// The same for the one closure of a library call, which comes last. It takes the place of a
/// built-in one of its name, as it may be that one, or a changed copy.
Catalogue catalogue_for(const ClosureModel& closure);

}  // namespace efs
