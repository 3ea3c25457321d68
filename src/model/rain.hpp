// Not in the paper: the drops as a rain that crosses the surface, in place of a column.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/case.hpp"

namespace efs {

/// The drops' mean volume flux q(x), half an ellipse by (30). On the surface v·n = -q n_y.
struct Rain {
  double half_width = 1;
  double flow_rate = 0;  // none for the paper's column

  /// ∫ q dx. The surface's nodes move only up and down under rain, so an edge keeps its flux.
  [[nodiscard]] double flux(double from, double to) const {
    const auto up_to = [&](double x) {
      const double s = std::clamp(x / half_width, -1.0, 1.0);
      return (s * std::sqrt(1 - s * s) + std::asin(s)) / std::numbers::pi;
    };
    return flow_rate * (up_to(to) - up_to(from));
  }
};

/// The liquid that is falling from the lid to the level of the pool, on average.
inline double liquid_in_the_air(const Case& c) {
  const double fall = c.height - c.depth;
  const double impact_speed = std::sqrt(c.speed * c.speed + 2 * scaled_physics(c).gravity * fall);
  return flow_rate(c) * 2 * fall / (c.speed + impact_speed);
}

}  // namespace efs
