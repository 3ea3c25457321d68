#include "shape/initial_guess.hpp"

#include <algorithm>
#include <cmath>

#include "efs/errors.hpp"
#include "model/rain.hpp"

namespace efs {

namespace {

/// Bends the level end of the curve into the contact angle, within a third of the room it has.
void add_meniscus(const Case& c, double level_length, Curve& curve) {
  const double slope = std::tan(pi / 2 - scaled_physics(c).contact_angle);
  const double level = curve.points(1, curve.edges());
  const double reach =
      std::min(level_length, (slope > 0 ? c.height - level : level) / std::abs(slope));
  const Eigen::ArrayXd from_wall = c.width / 2 - curve.points.row(0).array().abs();
  curve.points.row(1) += slope * reach / 3 * (1 - from_wall / reach).max(0).cube().matrix();
}

Surface level_pool(const Case& c) {
  if (liquid_in_the_air(c) > 0.9 * c.width * c.depth) {
    throw BadInput("--depth, --flow-rate: the pool is too shallow; its liquid would be in the air");
  }
  Curve curve{Points::Constant(2, 200 * halves(c) + 1, c.depth), 1, c.height};
  curve.points.row(0).setLinSpaced(halves(c) == 2 ? -c.width / 2 : 0, c.width / 2);
  add_meniscus(c, c.width / 2, curve);
  curve.points.row(1) += c.asymmetry * (pi / c.width * curve.points.row(0)).array().sin().matrix();
  curve.restore_gas_area(gas_area(c));
  return {curve};
}

}  // namespace

double gas_area(const Case& c) {
  const double over_pool = c.width * (c.height - c.depth);
  return is_rain(c) ? (over_pool + liquid_in_the_air(c)) * halves(c) / 2 : over_pool / 2;
}

Surface initial_guess(const Case& c) {
  if (is_rain(c)) return level_pool(c);
  const double lip = inlet_half_width(c);
  const double wall = c.width / 2;
  const double a = std::min(c.width / 4, 0.6 * (wall - lip));  // the ellipse's semi-axes
  const double b = gas_area(c) / (wall - lip - a + pi * a / 4);
  if (b > 0.98 * c.height) {
    throw BadInput(
        "--depth, --inlet-half-width: the pool is too shallow to fill a column from the inlet to "
        "the floor");
  }

  const int on_ellipse = 400;
  const int on_level = 100;
  Curve right{Points(2, on_ellipse + on_level + 1)};
  for (int i = 0; i < on_ellipse; ++i) {
    const double angle = pi / 2 * i / on_ellipse;
    right.points.col(i) = Point(lip + a * (1 - std::cos(angle)), c.height - b * std::sin(angle));
  }
  for (int i = 0; i <= on_level; ++i) {
    right.points.col(on_ellipse + i) =
        Point(std::lerp(lip + a, wall, static_cast<double>(i) / on_level), c.height - b);
  }

  add_meniscus(c, wall - lip - a, right);

  Surface surface{right};
  if (c.domain == "full") surface.push_back(right.mirrored());
  for (Curve& curve : surface) {
    for (auto p : curve.points.colwise()) {
      const double fall = (c.height - p.y()) / b;
      const double room = (wall - std::abs(p.x())) / (wall - lip);
      p.x() += c.asymmetry * square(std::sin(pi / 2 * fall)) * room;
    }
    curve.restore_gas_area(gas_area(c));
  }
  return surface;
}

}  // namespace efs
