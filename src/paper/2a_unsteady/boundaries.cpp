// Sec. II A, eq. (4): fills the ghost cells.
#include "paper/2a_unsteady/boundaries.hpp"

#include "paper/2a_unsteady/beyond/contact_angle.hpp"

namespace efs {
namespace {

double mirror_sign(WallCondition wall) { return wall == WallCondition::slip ? 1 : -1; }

}  // namespace

Boundaries::Boundaries(const Problem& c, const Grid& grid)
    : grid_(grid),
      drops_(c.drops ? std::optional(drops_of(c)) : std::nullopt),
      contact_angle_(scaled_physics(c).contact_angle),
      side_mirror_(mirror_sign(c.side_walls)),
      floor_mirror_(mirror_sign(c.floor)),
      lid_mirror_(mirror_sign(c.lid)) {}

void Boundaries::fill_ghosts(Field& F, double t) const {
  const Grid& g = grid_;
  for (int layer = 0; layer < g.ghosts; ++layer) {
    for (int i = 0; i < g.nx; ++i) {
      double& above = F[g.at(i, g.ny + layer)];
      if (!drops_) {
        above = F[g.at(i, g.ny - 1 - layer)];
      } else if (std::abs(g.x(i + 0.5)) < drops_->radius + g.hx) {
        const double area =
            drops_->area_within({g.x(i), g.x(i + 1)}, {g.y(layer), g.y(layer + 1)}, t);
        above = std::clamp(area / (g.hx * g.hy), 0.0, 1.0);  // round-off must not overfill a cell
      }
    }
  }
  const auto [along_x, along_y] = g.axes();
  const int rows = g.ny + 2 * g.ghosts;
  for (const Wall& wall :
       {Wall{g.at(0, 0), g.nx, along_x, g.stride()}, Wall{g.at(0, -g.ghosts), rows, along_y, 1},
        Wall{g.at(g.nx - 1, -g.ghosts), rows, along_y, -1}}) {
    fill_behind(wall, contact_angle_, g.ghosts, F);  // at 90°, just the mirror image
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

}  // namespace efs
