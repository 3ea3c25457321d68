// What the build writes into the program.
#pragma once

#include <map>
#include <string>

namespace efs {

std::string version();

/// A hash of each source file, without its comments and white space, by its path within src.
std::map<std::string, std::string> source_hashes();

/// The text of each file under cases, by its path there, so that efs finds them from any folder.
std::map<std::string, std::string> shipped_files();

}  // namespace efs
