// The keys of a case file. Each is also a flag, and this table is the one place that lists them.
#pragma once

#include <variant>

#include "paper/3_model/case.hpp"

namespace efs {

/// What a key influences. Caches and checkpoints compare only the groups that matter to them.
enum class Group { physics, averaged, grid, run };

struct Bounds {
  double least = 0;
  double most = 0;
};

struct Key {
  std::string name;
  std::variant<double Case::*, int Case::*, bool Case::*, std::string Case::*, Automatic Case::*,
               Shapes Case::*>
      member;
  Group group;
  std::string unit;     // L and U stand for length-unit and velocity-unit
  std::string meaning;  // with the paper's symbol, if it has one
  Bounds bounds{};      // of a number; of the count of numbers in a shape
  std::vector<std::string> choices{};
};

const std::vector<Key>& case_keys();

/// Whether a closure's parameter cannot have that name, as a key or a flag of efs has it.
/// The names that efs took after its first release stay free: such a parameter hides the key.
bool is_reserved(const std::string& name);

/// The value as it would stand in a case file.
std::string value_text(const Case& c, const Key& key);

/// The case file with every key of those groups. It reads back as exactly the same values.
std::string case_text(const Case& c, const std::vector<Group>& groups = {
                                         Group::physics, Group::averaged, Group::grid, Group::run});

/// The first line in which two such texts differ, for a message; empty if there is none.
std::string first_difference(const std::string& stored, const std::string& wanted);

}  // namespace efs
