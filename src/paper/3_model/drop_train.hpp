// Sec. III, Fig. 1: the train of drops.
//
// The drops are discs of radius r. They fall through the lid at the speed V_d, one in each period
// T. The area that a disc shares with a cell is known exactly, so each drop brings in just πr².
#pragma once

#include <cmath>

#include "numerics/disc_area.hpp"

namespace efs {

struct DropTrain {
  double radius = 0;  // r
  double period = 0;  // T
  double speed = 0;   // V_d

  /// The liquid within a rectangle at the time t, with y measured up from the lid.
  /// The first drop touches the lid at t = 0.
  [[nodiscard]] double area_within(Interval x, Interval y, double t) const {
    const double spacing = speed * period;
    const double lowest_centre = radius - speed * std::fmod(t, period);
    const int last = static_cast<int>((y.high + radius - lowest_centre) / spacing);
    double area = 0;
    for (int drop = 0; drop <= last; ++drop) {
      const double centre = lowest_centre + drop * spacing;
      area += disc_area_within(radius, x, {y.low - centre, y.high - centre});
    }
    return area;
  }

  /// The liquid that crosses the stretch x of the lid between t and t + dt, exactly.
  [[nodiscard]] double inflow(Interval x, double t, double dt) const {
    return area_within(x, {0, speed * dt}, t);
  }
};

}  // namespace efs
