// What a case knows of its data, whichever table holds them.
#pragma once

#include "io/tables/columns.hpp"

namespace efs {

/// The points (x, y) lie in the box, and are not far too small for it. A column may be narrow.
Verdict check_positions(const Parameters& c, const Matrix& xy, bool is_column = false);

/// The speed of a drop that has fallen to the floor and released its surface energy.
double greatest_speed(const Parameters& c);

/// The speed Q/width, at which the whole pool sinks towards the drain. It is 0 without drops.
double drain_speed(const Parameters& c);

/// The liquid's speeds are below the greatest, and not far below `least`, such as the drain's.
/// Quantiles are used, so that no few rows decide.
Verdict check_speeds(const Parameters& c, std::vector<double> speeds, double least);

}  // namespace efs
