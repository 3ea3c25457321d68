// No command writes over its own input, over a user's file, or over a true case's case.toml.
#pragma once

#include <vector>

#include "base/files.hpp"

namespace efs {

struct Invocation;

/// Throws BadInput if one of these files in the call's folder is one that it reads, or one that efs
/// did not write. A case file may be among them if it can stay; see the two functions below.
void refuse_to_overwrite_input(const Invocation& call, const std::vector<std::string>& names);

/// The files, less the one that would take the place of the call's own case file.
Files without_case_file(Files files, const Invocation& call);

/// The name under which a result goes into the folder. If a file that must stay has that name, the
/// command's is added, as in case-solve.toml. Throws WriteError if no name is free.
std::string free_name(const Invocation& call, const Path& folder, const std::string& name);

}  // namespace efs
