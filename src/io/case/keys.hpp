// The keys of a case, and their values as text. Each key is also a flag, and the table in keys.cpp
// is the one place that lists them.
#pragma once

#include <variant>

#include "closure/catalogue.hpp"
#include "io/case/case.hpp"
#include "io/case/case_file.hpp"
#include "io/case/settings.hpp"

namespace efs {

/// What a key influences. Caches and checkpoints compare only the groups that matter to them.
enum class Group { physics, averaged, grid, run, heat };

struct Bounds {
  double least = 0;
  double most = 0;
};

struct Key {
  std::string name;
  std::variant<double Case::*, int Case::*, bool Case::*, std::string Case::*, Automatic Case::*,
               Shapes Case::*, std::optional<Inlet> Case::*, ClosureSign Case::*, LineKind Case::*,
               Method Case::*, Gradient Case::*, MetricSpace Case::*, Domain Case::*,
               CurvatureMethod Case::*, ViscosityMean Case::*, WallCondition Case::*>
      member;
  Group group;
  std::string unit;                    // L and U stand for length-unit and velocity-unit
  std::string meaning;                 // with the paper's symbol, if it has one
  Bounds bounds{};                     // of a number; of the count of numbers in a shape
  std::vector<std::string> choices{};  // in the order of the enumeration
};

const std::vector<Key>& case_keys();
/// The one with that name in normal spelling, or null.
const Key* find_key(const std::string& name);

/// As it is typed.
std::string spelled(Method method);

/// Whether a closure's parameter cannot have that name, as a key or a flag of efs has it.
/// The names that efs took after its first release stay free: such a parameter hides the key.
bool is_reserved(const std::string& name);

/// The value as it would stand in a case file.
std::string value_text(const Case& c, const Key& key);

/// The case file with every key of those groups. It reads back as exactly the same values.
std::string case_text(const Case& c,
                      const std::vector<Group>& groups = {Group::physics, Group::averaged,
                                                          Group::grid, Group::run, Group::heat});

/// The same with the defaults of its closure, so that it gives the same result if those change.
std::string saved_case(Case c, const Catalogue& catalogue);

/// The first line in which two such texts differ, for a message; empty if there is none.
std::string first_difference(const std::string& stored, const std::string& wanted);

}  // namespace efs
