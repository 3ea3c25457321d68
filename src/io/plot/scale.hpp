// An axis of a plot: its limits, its round ticks, and the map from data to pixels.
#pragma once

#include "io/plot/plot.hpp"

namespace efs {

class Scale {
 public:
  /// `data` holds the values to be shown; those that cannot be (NaN, or not positive on a
  /// logarithmic axis) are passed over.
  Scale(const PlotAxis& axis, const std::vector<double>& data, double pixels);

  /// From 0 at the lower limit to 1 at the upper one; not finite if the value cannot be shown.
  [[nodiscard]] double fraction(double value) const;
  /// The axis's own, or else at least three.
  [[nodiscard]] std::vector<Tick> ticks() const;

 private:
  [[nodiscard]] std::vector<Tick> even_ticks() const;

  bool logarithmic_;
  Interval limits_;  // of the logarithm, on such an axis
  double step_;
  std::vector<Tick> given_ticks_;
};

/// With a proper minus sign.
std::string tick_text(double value);

/// The least of 1, 2 or 5 times a power of ten that is not below `value`.
double round_up(double value);

}  // namespace efs
