// The range of a colour map with bands.
#pragma once

#include "io/plot/pictures.hpp"

namespace efs {

/// A range that holds this one, and that so many bands divide at round values.
inline Interval in_round_bands(const Interval& range, int bands) {
  const double decade = std::pow(10, std::floor(std::log10((range.high - range.low) / bands)));
  for (const double digits : {1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0}) {
    const double band = digits * decade;
    const double low = band * std::floor(range.low / band);
    if (low + bands * band >= range.high) return {low, low + bands * band};
  }
  return range;
}

}  // namespace efs
