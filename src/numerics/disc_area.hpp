// The exact area that a disc shares with a rectangle.
#pragma once

#include <algorithm>
#include <cmath>

namespace efs {

struct Interval {
  double low = 0;
  double high = 0;
};

/// The disc is centred on the origin.
inline double disc_area_within(double radius, Interval x, Interval y) {
  const auto nearest = [](Interval i) { return std::clamp(0.0, i.low, i.high); };
  const auto farthest = [](Interval i) { return std::max(-i.low, i.high); };
  if (std::hypot(nearest(x), nearest(y)) >= radius) return 0;
  if (std::hypot(farthest(x), farthest(y)) <= radius) return (x.high - x.low) * (y.high - y.low);

  const auto chord = [&](double s) { return std::sqrt((radius - s) * (radius + s)); };
  const auto under_arc = [&](double s) {
    return (s * chord(s) + radius * radius * std::atan2(s, chord(s))) / 2;
  };
  // The signed area of the disc within the rectangle from the origin to the corner (a, b).
  const auto up_to = [&](double a, double b) {
    const double width = std::min(std::abs(a), radius);
    const double height = std::min(std::abs(b), radius);
    const double flat = std::min(width, chord(height));
    return std::copysign(flat * height + under_arc(width) - under_arc(flat), a * b);
  };
  return std::max(0.0, (up_to(x.high, y.high) - up_to(x.low, y.high)) -
                           (up_to(x.high, y.low) - up_to(x.low, y.low)));
}

}  // namespace efs
