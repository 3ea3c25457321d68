// The units that a table may name, and their sizes.
#pragma once

#include <map>

#include "io/tables/records.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// For each unit, in normal spelling, the factor that takes a value to the case's scaled units.
/// The empty name stands for a column that names no unit.
using UnitFactors = std::map<std::string, double>;

UnitFactors length_units(const Parameters& c);

/// Of F, of T, of p, of a product such as Fuv, and of a length for any other name.
UnitFactors units_of_column(const std::string& name, const Parameters& c);

bool is_pixel(const std::string& unit);

/// Of a unit such as "mm", "0.05 mm" or "m s^-1"; NaN if it is not known.
double unit_factor(const UnitFactors& units, const std::string& unit);
/// Whether the text is one of the units, in any spelling, but for the scaled one.
bool is_unit(const std::string& text, const UnitFactors& units);

/// "cm", from "[cm]", "(CM)", "/cm", "_cm" or "in cm". A row of dashes is no unit.
std::string bare_unit(const std::string& text);

/// Whether the text is what may follow a column's name: " [cm]", "/cm" or "_cm", but not "_area".
bool is_unit_ending(const std::string& text, const UnitFactors& units);

/// Those that a name such as "Position[X] (m)" gives. If none is known, whatever stands in its last
/// brackets or after a slash is taken for one, so that it is not overlooked.
Fields units_in_name(const std::string& name, const UnitFactors& units);

}  // namespace efs
