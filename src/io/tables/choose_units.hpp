// The case chooses the units of a table.
//
// A unit in a flag or in a column's name is firm. Any other column may have the scaled unit, one
// that a comment mentions, or that of another column. Each such reading is checked against the
// physics of the case, and exactly one must come out best.
#pragma once

#include "io/tables/table_units.hpp"

namespace efs {

/// Where a column is read from.
struct Source {
  const Column* column;
  int place = -1;  // as for errors that the table does not have
  std::string title{};
  ColumnUnit unit{};

  /// To the scaled units; NaN if the unit is not known.
  [[nodiscard]] double factor() const { return unit_factor(column->units, unit.name); }
};

/// What a case says of some columns in one reading.
struct Verdict {
  std::string fault{};     // why the reading is impossible
  std::string doubt{};     // why it is improbable
  bool is_narrow = false;  // its points lie near the axis, as they would if x had shrunk
};
/// Takes those columns, in the scaled units.
using UnitCheck = std::function<Verdict(const Matrix&)>;

struct UnitChoice {
  Fields units{};
  Vector factors{};
  Verdict verdict{};
  int objections = 0;
};

/// The best reading of the sources at those places. Throws BadInput if none is possible or two are
/// as good, with the flag that settles it; `given` holds what that flag says already.
UnitChoice choose_units(const std::vector<Source>& sources, const std::vector<int>& places,
                        const std::vector<UnitMention>& mentions,
                        const std::map<std::string, std::string>& given,
                        const std::function<Verdict(const Vector& factors)>& check);

/// No physics bounds an error. So it has the unit of its values, unless its name, a flag or a
/// comment that names it gives another.
std::string unit_of_errors(const Source& errors, const Source& values,
                           const std::vector<UnitMention>& mentions);

}  // namespace efs
