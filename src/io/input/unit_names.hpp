// The units that a table's header may name.
#pragma once

#include <map>
#include <string>

#include "paper/3_model/case.hpp"

namespace efs {

/// For each unit, in normal spelling, the factor that takes a value to the case's scaled units.
/// The empty name stands for a column that names no unit.
using UnitFactors = std::map<std::string, double>;

UnitFactors length_units(const Case& c);

/// Of a speed to the power 0, 1 or 2.
UnitFactors speed_units(const Case& c, int power);

UnitFactors pressure_units(const Case& c);

}  // namespace efs
