// Sec. III, Fig. 1: the train of drops.
//
// The drops are discs of radius r. They fall through the lid at the speed V_d, one in each period
// T. The area that a disc shares with a cell is known exactly, so each drop brings in just πr².
// Beyond the paper, a stream of half-width w may join the drops, like the string of a necklace.
#pragma once

#include <cmath>

#include "numerics/disc_area.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

struct DropTrain {
  double radius = 0;  // r
  double period = 0;  // T
  double speed = 0;   // V_d
  double stream = 0;  // w

  /// Half the length of a drop, where it stands out of the stream: r, if there is none.
  [[nodiscard]] double half_length() const {
    return stream < radius ? std::sqrt((radius - stream) * (radius + stream)) : 0;
  }
  /// The area of a drop outside the stream: πr², if there is none.
  [[nodiscard]] double drop_area() const {
    return 2 * std::atan2(half_length(), stream) * radius * radius - 2 * stream * half_length();
  }
  /// Q, the mean flow rate.
  [[nodiscard]] double flow_rate() const { return drop_area() / period + 2 * stream * speed; }

  /// The liquid within a rectangle at the time t, with y measured up from the lid.
  /// The first drop touches the lid at t = 0.
  [[nodiscard]] double area_within(Interval x, Interval y, double t) const {
    const Interval in_stream{std::clamp(-stream, x.low, x.high), std::clamp(stream, x.low, x.high)};
    double area = (in_stream.high - in_stream.low) * (y.high - y.low);
    const double spacing = speed * period;
    const double lowest_centre = half_length() - speed * std::fmod(t, period);
    const double last = stream < radius ? (y.high + half_length() - lowest_centre) / spacing : -1;
    for (int drop = 0; drop <= last; ++drop) {
      const double centre = lowest_centre + drop * spacing;
      const Interval from_centre{y.low - centre, y.high - centre};
      area += disc_area_within(radius, x, from_centre);
      if (stream > 0) area -= disc_area_within(radius, in_stream, from_centre);  // counted twice
    }
    return area;
  }

  /// The liquid that crosses the stretch x of the lid between t and t + dt, exactly.
  [[nodiscard]] double inflow(Interval x, double t, double dt) const {
    return area_within(x, {0, speed * dt}, t);
  }
};

inline DropTrain drops_of(const Parameters& c) {
  return {c.radius, c.period, c.speed, c.stream_half_width};
}

}  // namespace efs
