// Sec. V and Fig. 6: a quarter ellipse and a level line.
#include "paper/5b_optimiser/initial_guess.hpp"

#include "paper/3_model/beyond/no_column.hpp"

namespace efs {
namespace {

/// The ellipse takes at most this share of the way from the lip to the wall; the rest is level.
constexpr double widest_ellipse = 0.6;
/// It may reach so far down towards the floor, which leaves room for some triangles.
constexpr double deepest_ellipse = 0.98;
/// The points on each part: more than a mesh needs, since the mesher spaces them anew.
constexpr int on_ellipse = 400;
constexpr int on_level = 100;

}  // namespace

Surface initial_guess(const Problem& c) {
  if (!has_column(c)) return level_pool(c);
  const double lip = c.inlet_half_width;
  const double wall = c.width / 2;
  const double gas_area = wall * (c.height - c.depth);
  // The ellipse's semi-axes, for which the gas fills a quarter ellipse and a rectangle.
  const double wide = std::min(wall / 2, widest_ellipse * (wall - lip));
  const double high = gas_area / (wall - lip - wide + pi * wide / 4);
  if (high > deepest_ellipse * c.height) {
    throw BadInput("--depth, --inlet-half-width: the pool is too shallow to fill a column");
  }

  Curve right{Points(2, on_ellipse + on_level + 1)};
  for (int i = 0; i < on_ellipse; ++i) {
    const double angle = pi / 2 * i / on_ellipse;
    right.points.col(i) =
        Point(lip + wide * (1 - std::cos(angle)), c.height - high * std::sin(angle));
  }
  right.points.row(0).tail(on_level + 1).setLinSpaced(lip + wide, wall);
  right.points.row(1).tail(on_level + 1).setConstant(c.height - high);
  right.add_meniscus(scaled_physics(c).contact_angle, wall - lip - wide);

  Surface surface{right};
  if (c.domain == Domain::full) surface.push_back(right.mirrored());
  for (Curve& curve : surface) {
    for (auto p : curve.points.colwise()) {  // bend the column sideways, if that is asked for
      const double fall = (c.height - p.y()) / high;
      const double room = (wall - std::abs(p.x())) / (wall - lip);
      p.x() += c.asymmetry * square(std::sin(pi / 2 * fall)) * room;
    }
    curve.restore_gas_area(gas_area);
  }
  return surface;
}

}  // namespace efs
