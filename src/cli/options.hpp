// From the command line to a request.
#pragma once

#include <optional>

#include "cli/commands.hpp"

namespace efs {

struct Invocation {
  std::function<Outcome(const Request&, Workbench&)> command;
  Request request;
  bool takes_case = true;
  bool json = false;
  int threads = 1;
  Path cache;
};

/// Throws BadInput. Returns nothing after printing the help or the version.
std::optional<Invocation> parse_arguments(const std::vector<std::string>& arguments,
                                          const Catalogue& catalogue, std::ostream& out,
                                          const Log& log);

}  // namespace efs
