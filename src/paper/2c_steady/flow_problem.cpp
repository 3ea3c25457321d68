// Sec. II C, eq. (26): the direct problem of a case, with the mean inflow (30) and the drain.
#include "paper/2c_steady/flow_problem.hpp"

namespace efs {
namespace {

/// Half an ellipse, by (30). But a stream is a real column, and enters at one speed up to its lip.
double inlet_profile(const Problem& c, double x) {
  constexpr double round_off =
      1e-9;  // the lip itself must be at rest, or gas would enter beside it
  const double half_width = lid_opening(c);  // with a column, the inlet's
  if (c.stream_half_width > 0 && has_column(c))
    return std::abs(x) < half_width * (1 - round_off) ? 1 : 0;
  return std::sqrt(std::max(0.0, (half_width - x) * (half_width + x)));
}

/// The flux of the profile as the P2 elements see it, over the whole lid. Scaling by this, and not
/// by the exact integral, makes the inflow balance the drain to round-off.
double discrete_inlet_flux(const Problem& c, const Mesh& mesh) {
  const double lid = mesh.bounds().top;
  double flux = 0;
  for (const Triangle& t : mesh.triangles) {
    for (int k = 0; k < 3; ++k) {
      const Point a = mesh.vertices.col(t[k]);
      const Point b = mesh.vertices.col(t[(k + 1) % 3]);
      if (a.y() != lid || b.y() != lid) continue;
      const auto f = [&](double x) { return inlet_profile(c, x); };
      flux += (a - b).norm() * (f(a.x()) + 4 * f((a.x() + b.x()) / 2) + f(b.x())) / 6;
    }
  }
  return mesh.bounds().left < 0 ? flux : 2 * flux;
}

}  // namespace

Box domain_box(const Problem& c) {
  return {c.domain == Domain::full ? -c.width / 2 : 0, c.width / 2, 0, c.height};
}

FlowProblem averaged_problem(const Problem& c, const Closure& closure, const Mesh& mesh) {
  Physics physics = scaled_physics(c);
  for (Fluid* fluid : {&physics.liquid, &physics.gas}) {
    fluid->viscosity += fluid->density * c.eddy_viscosity;
  }
  const double Q = steady_flow_rate(c);
  const double inflow = Q / discrete_inlet_flux(c, mesh);
  const double drain = 1.5 * Q / c.width;  // the peak of a parabola is 1.5 times its mean
  const auto wall_velocity = [=, box = domain_box(c)](const Point& p) -> WallVelocity {
    const bool on_side = p.x() == box.left || p.x() == box.right;
    // The velocity along a wall is zero by (4), or free if the wall slips.
    const auto along = [](bool slips) { return slips ? std::nullopt : std::optional(0.0); };
    if (p.y() == box.top)
      return {along(c.lid == WallCondition::slip && !on_side), -inflow * inlet_profile(c, p.x())};
    if (p.y() == box.bottom)
      return {along(c.floor == WallCondition::slip && !on_side),
              -drain * (1 - square(p.x() / box.right))};
    const bool on_axis = std::abs(p.x()) < box.right / 2;
    return {0.0, along(on_axis || c.side_walls == WallCondition::slip)};
  };
  return {.physics = physics,
          .wall_velocity = wall_velocity,
          .closure = closure,
          .closure_sign = c.closure_sign == ClosureSign::eq46 ? -1.0 : 1.0,
          .shear = c.closure_shear ? 1.0 : 0.0,
          .rain = rain_through_surface(c)};
}

}  // namespace efs
