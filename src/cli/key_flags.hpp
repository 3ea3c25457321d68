// The keys of a case as flags.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"

namespace efs {

void add_key_flags(CLI::App& app, const Case& defaults, const Catalogue& catalogue);

/// Lets a true-or-false key stand alone as a flag, and reverses the arguments, as CLI11 wants.
std::vector<std::string> prepared(const std::vector<std::string>& arguments);

/// The case c, changed by the file if there is one, and then by the flags, which win.
Case chosen_case(const CLI::App& app, Case c, const std::string& file, const Catalogue& catalogue,
                 const Log& log);

}  // namespace efs
