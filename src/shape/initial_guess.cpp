#include "shape/initial_guess.hpp"

#include <algorithm>
#include <cmath>

#include "efs/errors.hpp"

namespace efs {

Surface initial_guess(const Case& c) {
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

  // A meniscus at the wall, in a third of the room that there is, has the contact angle.
  const double slope = std::tan(pi / 2 - scaled_physics(c).contact_angle);
  const double reach =
      std::min(wall - lip - a, (slope > 0 ? b : c.height - b) / std::abs(slope)) / 3;
  right.points.row(1).array() +=
      slope * reach * (1 - (wall - right.points.row(0).array()) / (3 * reach)).max(0).cube();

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
