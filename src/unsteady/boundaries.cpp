#include "unsteady/boundaries.hpp"

namespace efs {
namespace {

double mirror_sign(const std::string& wall) { return wall == "slip" ? 1 : -1; }

}  // namespace

Boundaries::Boundaries(const Case& c, const Grid& grid)
    : grid_(grid),
      drops_(c.drops ? std::optional(DropTrain{c.radius, c.period, c.speed}) : std::nullopt),
      side_mirror_(mirror_sign(c.side_walls)),
      floor_mirror_(mirror_sign(c.floor)),
      lid_mirror_(mirror_sign(c.lid)) {}

void Boundaries::fill_ghosts(Field& F, double t) const {
  const Grid& g = grid_;
  for (int layer = 0; layer < g.ghosts; ++layer) {
    for (int i = 0; i < g.nx; ++i) {
      F[g.at(i, -1 - layer)] = F[g.at(i, layer)];
      double& above = F[g.at(i, g.ny + layer)];
      if (!drops_) {
        above = F[g.at(i, g.ny - 1 - layer)];
      } else if (std::abs(g.x(i + 0.5)) < drops_->radius + g.hx) {
        above = drops_->area_within(column(i), {g.y(layer), g.y(layer + 1)}, t) / (g.hx * g.hy);
      }
    }
  }
  for (int j = -g.ghosts; j < g.ny + g.ghosts; ++j) {
    for (int layer = 0; layer < g.ghosts; ++layer) {
      F[g.at(-1 - layer, j)] = F[g.at(layer, j)];
      F[g.at(g.nx + layer, j)] = F[g.at(g.nx - 1 - layer, j)];
    }
  }
}

void Boundaries::fill_ghosts(FaceField& velocity) const {
  const Grid& g = grid_;
  auto& [u, v] = velocity;
  for (int layer = 0; layer < 2; ++layer) {
    for (int i = 0; i <= g.nx; ++i) {
      u[g.at(i, -1 - layer)] = floor_mirror_ * u[g.at(i, layer)];
      u[g.at(i, g.ny + layer)] = lid_mirror_ * u[g.at(i, g.ny - 1 - layer)];
    }
    for (int j = 0; j <= g.ny; ++j) {
      v[g.at(-1 - layer, j)] = side_mirror_ * v[g.at(layer, j)];
      v[g.at(g.nx + layer, j)] = side_mirror_ * v[g.at(g.nx - 1 - layer, j)];
    }
  }
  // The normal components continue in a straight line.
  for (int j = 0; j < g.ny; ++j) {
    u[g.at(-1, j)] = -u[g.at(1, j)];
    u[g.at(g.nx + 1, j)] = -u[g.at(g.nx - 1, j)];
  }
  for (int i = 0; i < g.nx; ++i) {
    v[g.at(i, -1)] = 2 * v[g.at(i, 0)] - v[g.at(i, 1)];
    v[g.at(i, g.ny + 1)] = 2 * v[g.at(i, g.ny)] - v[g.at(i, g.ny - 1)];
  }
}

void Boundaries::set_through_flow(Field& v, double t, double dt) const {
  if (!drops_) return;
  const Grid& g = grid_;
  double entering = 0;
  for (int i = 0; i < g.nx; ++i) {
    const double inflow = drops_->inflow(column(i), t, dt) / dt;
    v[g.at(i, g.ny)] = -inflow / g.hx;
    entering += inflow;
  }
  const auto drained_up_to = [&](int i) {  // the integral of a parabola, from -½ to ½
    const double xi = 2.0 * i / g.nx - 1;
    return xi * (3 - xi * xi) / 4;
  };
  for (int i = 0; i < g.nx; ++i) {
    v[g.at(i, 0)] = -entering * (drained_up_to(i + 1) - drained_up_to(i)) / g.hx;
  }
}

void Boundaries::set_entering_velocity(Field& v) const {
  for (double& on_lid : v.segment(grid_.at(0, grid_.ny), grid_.nx)) {
    if (on_lid < 0) on_lid = -drop_speed();
  }
}

}  // namespace efs
