#include "paper/3_model/beyond/no_column.hpp"

namespace efs {

double Rain::flux(double from, double to) const {
  const auto up_to = [&](double x) {
    const double s = std::clamp(x / half_width, -1.0, 1.0);
    return (s * std::sqrt(1 - s * s) + std::asin(s)) / pi;
  };
  return flow_rate * (up_to(to) - up_to(from));
}

Rain rain_through_surface(const Problem& c) {
  return has_column(c) ? Rain{} : Rain{c.inlet_half_width, steady_flow_rate(c)};
}

// Under rain only gas enters, to keep the box full. So the opening may be widened until the coarse
// mesh at the lid can show it.
double lid_opening(const Problem& c) {
  return std::max(c.inlet_half_width, has_column(c) ? 0 : c.width / 20);
}

double falling_time(const Problem& c, double y) {
  const double fall = std::max(c.height - y, 0.0);
  const double impact_speed = std::sqrt(square(c.speed) + 2 * scaled_physics(c).gravity * fall);
  return 2 * fall / (c.speed + impact_speed);
}

double liquid_in_the_air(const Problem& c) { return c.flow_rate * falling_time(c, c.depth); }

Surface level_pool(const Problem& c) {
  if (liquid_in_the_air(c) > 0.9 * c.width * c.depth) {
    throw BadInput("--depth, --flow-rate: the pool is too shallow; its liquid would be in the air");
  }
  Curve curve{Points::Constant(2, 200 * halves(c) + 1, c.depth), 1, c.height};
  curve.points.row(0).setLinSpaced(halves(c) == 2 ? -c.width / 2 : 0, c.width / 2);
  curve.add_meniscus(scaled_physics(c).contact_angle, c.width / 2);
  curve.points.row(1) += c.asymmetry * (pi / c.width * curve.points.row(0)).array().sin().matrix();
  curve.restore_gas_area((c.width * (c.height - c.depth) + liquid_in_the_air(c)) * halves(c) / 2);
  return {curve};
}

}  // namespace efs
