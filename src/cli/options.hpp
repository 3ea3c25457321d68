// From the command line to a request.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"

namespace efs {

struct Invocation {
  std::function<Outcome(const Request&, Workbench&)> command;
  Request request;
  std::vector<std::string> files;  // that the command may write; see RunFolder
  bool takes_case = true;
  bool json = false;
  int threads = 1;
  Path cache;
};

/// Throws BadInput. Returns nothing after printing the help or the version.
std::optional<Invocation> parse_arguments(const std::vector<std::string>& arguments,
                                          const Catalogue& catalogue, std::ostream& out,
                                          const Log& log);

// The keys of a case as flags:

void add_key_flags(CLI::App& app, const Case& defaults, const Catalogue& catalogue);

/// Lets a true-or-false key stand alone as a flag, and reverses the arguments, as CLI11 wants.
std::vector<std::string> prepared(const std::vector<std::string>& arguments);

/// The case c, changed by the file if there is one, and then by the flags, which win.
Case chosen_case(const CLI::App& app, Case c, const std::string& file, const Catalogue& catalogue,
                 const Log& log);

}  // namespace efs
