// Warns of each flag that cannot change the result of its command.
#pragma once

#include "study/request/request.hpp"

namespace efs {

/// A sentence for each, given the closures that the command uses. The keys of a case file draw
/// none, as one file serves many commands; but the parameters of other closures do.
std::vector<std::string> idle_key_warnings(const Request& request,
                                           const std::vector<ClosureModel>& closures);

}  // namespace efs
