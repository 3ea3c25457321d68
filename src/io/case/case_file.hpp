// Case files: TOML with flat keys.
#pragma once

#include "closure/catalogue.hpp"
#include "io/case/case.hpp"

namespace efs {

constexpr std::size_t largest_case_file = 1 << 20;  // bytes

/// Sets the keys that a case file holds, and returns how many. Throws BadInput with `file_name`,
/// the line and the key.
std::size_t apply_case_file(Case& c, const std::string& bytes, const std::string& file_name,
                            const std::vector<ClosureModel>& closures = {});

}  // namespace efs
