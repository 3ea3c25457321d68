// Sec. III, Fig. 1: the train of drops.
//
//   Q = πr²/T
//
// The drops are discs of radius r. They fall through the lid at the speed V_d, one in each period
// T. The area that a disc shares with a cell is known exactly, so each drop brings in just πr².
// The paper has no stream; with one, the functions of beyond/stream.hpp take over.
#pragma once

#include <cmath>
#include <numbers>

#include "numerics/disc_area.hpp"
#include "paper/3_model/beyond/stream.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

struct DropTrain {
  double radius = 0;  // r
  double period = 0;  // T
  double speed = 0;   // V_d
  double stream = 0;  // ours: the half-width w of a stream that joins the drops

  /// From a drop's centre to its tip.
  [[nodiscard]] double half_length() const {
    return stream > 0 ? bulge_half_length(*this) : radius;
  }
  [[nodiscard]] double drop_area() const {
    return stream > 0 ? bulge_area(*this) : std::numbers::pi * radius * radius;
  }
  /// Q, the mean flow rate: one drop in each period, and what a stream carries.
  [[nodiscard]] double flow_rate() const { return drop_area() / period + 2 * stream * speed; }

  /// The liquid within a rectangle at the time t, with y measured up from the lid.
  [[nodiscard]] double area_within(Interval x, Interval y, double t) const {
    return stream > 0 ? stream_and_discs_within(*this, x, y, t) : discs_within(x, y, t);
  }
  /// The liquid that crosses the stretch x of the lid between t and t + dt, exactly.
  [[nodiscard]] double inflow(Interval x, double t, double dt) const {
    return area_within(x, {0, speed * dt}, t);
  }
  /// The discs alone. A drop's tip touches the lid at t = 0, T, 2T and so on.
  [[nodiscard]] double discs_within(Interval x, Interval y, double t) const {
    const double lowest_centre = half_length() - speed * std::fmod(t, period);
    const double spacing = speed * period;
    const double last =
        (y.high + half_length() - lowest_centre) / spacing;  // with its tip in reach
    double area = 0;
    for (int drop = 0; drop <= last; ++drop) {
      const double centre = lowest_centre + drop * spacing;
      area += disc_area_within(radius, x, {y.low - centre, y.high - centre});
    }
    return area;
  }
};

inline DropTrain drops_of(const Parameters& c) {
  return {c.radius, c.period, c.speed, c.stream_half_width};
}

}  // namespace efs
