// What the build writes into the program.
#pragma once

#include <string>

namespace efs {

std::string version();

/// A hash of every source file. Cached results are kept under it, so an edit makes them stale.
std::string source_hash();

/// The text of cases/NAME.toml, so that `efs verify` works from any folder; empty if there is none.
std::string shipped_case(const std::string& name);

}  // namespace efs
