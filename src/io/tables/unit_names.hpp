// The units that a table may name, and their sizes.
#pragma once

#include "io/case/case.hpp"
#include "io/tables/records.hpp"

namespace efs {

/// For each unit, in normal spelling, the factor that takes a value to the case's scaled units.
/// The empty name stands for a column that names no unit.
using UnitFactors = std::map<std::string, double>;

UnitFactors length_units(const Case& c);

/// Of a speed to the power 0, 1 or 2.
UnitFactors speed_units(const Case& c, int power);

UnitFactors pressure_units(const Case& c);

/// Of a unit such as "mm" or "0.05 mm"; NaN if it is not known.
double unit_factor(const UnitFactors& units, const std::string& unit);

/// "cm", from "[cm]", "(CM)", "/cm", "_cm" or "in cm". A row of dashes is no unit.
std::string bare_unit(const std::string& text);

/// Where the unit begins in a column's name, as in "x [cm]", "x/cm" or "x_cm"; or else its length.
std::size_t unit_start(const std::string& name, const UnitFactors& units);

}  // namespace efs
