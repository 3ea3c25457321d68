#include "io/tables/table_checks.hpp"

#include "paper/3_model/drop_train.hpp"

namespace efs {

Verdict check_positions(const Parameters& c, const Matrix& xy, bool is_column) {
  constexpr double rounding = 0.01;     // a point on a wall may be written a little beyond it
  constexpr double narrowest = 0.012;   // of the half-width; in metres, x reaches 0.01 of it
  constexpr double narrow = 0.42;       // and in inches 0.39
  constexpr double shallowest = 0.125;  // of the depth, so that a factor of ten shows
  const Point low = xy.colwise().minCoeff();
  const Point high = xy.colwise().maxCoeff();
  const double reach = std::max(-low.x(), high.x()) / (c.width / 2);
  const bool is_outside = reach > 1 + rounding || low.y() < -rounding * c.height ||
                          high.y() > (1 + rounding) * c.height;
  const bool is_small =
      (high.x() > low.x() && reach < narrowest && !is_column) || high.y() < shallowest * c.depth;
  if (!is_outside && !is_small) return {.is_narrow = reach < narrow && !is_column};
  return {std::string(is_outside ? "it lies outside the box" : "it does not span the box") +
          ": it has x from " + short_text(low.x()) + " to " + short_text(high.x()) +
          " and y from " + short_text(low.y()) + " to " + short_text(high.y()) +
          ", but in this case's unit of " + short_text(100 * c.length_unit) +
          " cm, x runs from the axis to ±" + short_text(c.width / 2) +
          ", and y from the floor up to " + short_text(c.height)};
}

double greatest_speed(const Parameters& c) {
  const Physics physics = scaled_physics(c);
  return std::sqrt(square(c.speed) + 2 * physics.gravity * c.height +
                   4 * physics.surface_tension / c.radius);
}

double drain_speed(const Parameters& c) { return c.drops ? drops_of(c).flow_rate() / c.width : 0; }

Verdict check_speeds(const Parameters& c, std::vector<double> speeds, double least) {
  constexpr double slowest = 0.15;  // of the drain's speed; in our runs the median is 1.5 to 9
  if (speeds.empty()) return {"no liquid moves, so there is no flow to measure an error against"};
  const auto quantile = [&](double share) {
    const auto at = speeds.begin() + static_cast<int>(share * count(speeds));
    std::nth_element(speeds.begin(), at, speeds.end());
    return *at;
  };
  const double median = quantile(0.5);
  if (median >= slowest * least && quantile(0.9) <= greatest_speed(c)) return {};
  return {"its speeds do not fit the case: in units of " + short_text(c.velocity_unit) +
          " m/s, half of the liquid is slower than " + short_text(median, 2) +
          " and a tenth is faster than " + short_text(quantile(0.9), 2) +
          ", but the pool drains at " + short_text(drain_speed(c), 2) + ", and no drop exceeds " +
          short_text(greatest_speed(c), 2)};
}

}  // namespace efs
