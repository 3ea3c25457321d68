#include "paper/2a_unsteady/beyond/diagnostics.hpp"

#include "paper/2a_unsteady/beyond/heat.hpp"
#include "paper/2a_unsteady/plic.hpp"

namespace efs {
namespace {

/// ∫ -n·∇F over the box, face by face.
double interface_length(const Grid& grid, const Field& F) {
  double length = 0;
  // Most rows hold one value of F throughout.
  const Eigen::ArrayXd least = grid.interior(F).colwise().minCoeff();
  const Eigen::ArrayXd most = grid.interior(F).colwise().maxCoeff();
  for (const Axis& axis : grid.axes()) {
    const Range range = grid.inner_faces(axis);
    for (int j = range.j0; j < range.j1; ++j) {
      const int before = j - axis.index;
      if (std::max(most[j] - least[before], most[before] - least[j]) < trace_fraction) continue;
      for (int k = grid.at(range.i0, j); k < grid.at(range.i1, j); ++k) {
        const int back = k - axis.along;
        if (std::abs(F[k] - F[back]) < trace_fraction) continue;
        // Across a film the two cells' normals are opposed, and each is right for one side.
        // Plain numbers are twice as fast here as vectors.
        const Point a = youngs_normal(grid, F, k);
        const Point b = youngs_normal(grid, F, back);
        const double along = a.x() * b.x() * square(grid.hy) + a.y() * b.y() * square(grid.hx);
        const double sign = along < 0 ? -1 : 1;
        const double nx = (a.x() + sign * b.x()) * grid.hy;
        const double ny = (a.y() + sign * b.y()) * grid.hx;
        const double size = std::sqrt(nx * nx + ny * ny);
        if (size > 0)
          length += std::abs((axis.index == 0 ? nx : ny) / size * (F[k] - F[back])) * axis.h_across;
      }
    }
  }
  return length;
}

double wetted_length(const Grid& grid, const Field& F) {
  const auto on_wall = [&](int shift) { return (grid.interior(F) + grid.interior(F, shift)) / 2; };
  return on_wall(-grid.stride()).col(0).sum() * grid.hx +
         (on_wall(-1).row(0).sum() + on_wall(1).row(grid.nx - 1).sum()) * grid.hy;
}

}  // namespace

Diagnostics diagnose(const Problem& c, const State& state) {
  const Grid grid = case_grid(c);
  const Physics physics = scaled_physics(c);
  const double rho_G = physics.gas.density;
  const double rho_jump = physics.liquid.density - rho_G;
  const double cell = grid.hx * grid.hy;
  Diagnostics d;
  double gas_volume = 0;
  Eigen::ArrayXd speed_squared(grid.nx);
  for (int j = 0; j < grid.ny; ++j) {
    const auto F = grid.interior(state.F).col(j);
    const auto u = centred(grid, state.velocity, 0).col(j);
    const auto v = centred(grid, state.velocity, 1).col(j);
    speed_squared = u * u + v * v;
    const double liquid = F.sum() * cell;
    const double gas = (grid.nx - F.sum()) * cell;
    d.volume += liquid;
    d.kinetic_energy += ((rho_G + rho_jump * F) * speed_squared).sum() * cell / 2;
    d.potential_energy +=
        (rho_G * (liquid + gas) + rho_jump * liquid) * physics.gravity * grid.y(j + 0.5);
    d.max_speed = std::max(d.max_speed, std::sqrt(speed_squared.maxCoeff()));
    gas_volume += gas;
    d.gas_height += gas * grid.y(j + 0.5);
    d.gas_velocity += ((1 - F) * v).sum() * cell;
  }
  d.surface_energy = physics.surface_tension *
                     (interface_length(grid, state.F) -
                      std::sin(pi / 2 - physics.contact_angle) * wetted_length(grid, state.F));
  d.gas_height /= std::max(gas_volume, cell);
  d.gas_velocity /= std::max(gas_volume, cell);
  d.volume_drift = (d.volume - (state.initial_volume + state.entered - state.drained)) /
                   std::max(std::min(d.volume, gas_volume), cell);
  if (!has_heat(c)) return d;
  d.heat = heat_content(grid, state);
  d.mean_temperature = d.heat / std::max(d.volume, cell);
  // The drops have the temperature 1, so they bring in as much heat as volume.
  const double gained = state.entered - state.heat_drained - state.heat_conducted;
  d.heat_drift = (d.heat - (state.initial_heat + gained)) / std::max(d.volume, cell);
  return d;
}

double open_surface_height(const Grid& grid, const Field& F) {
  enum Cell : char { closed, gas, open };
  std::vector<Cell> cells(grid.size(), closed);
  grid.for_each(grid.cells(), [&](int k) { cells[k] = F[k] < 0.5 ? gas : closed; });
  std::vector<int> front;
  const auto visit = [&](int k) {
    if (cells[k] != gas) return;
    cells[k] = open;
    front.push_back(k);
  };
  for (int i = 0; i < grid.nx; ++i) visit(grid.at(i, grid.ny - 1));
  while (!front.empty()) {  // each cell joins the front once at most
    const int k = front.back();
    front.pop_back();
    for (const int step : {-1, 1, -grid.stride(), grid.stride()}) visit(k + step);
  }

  const auto lowest_in = [&](int i) {
    for (int j = 0; j < grid.ny; ++j) {
      if (cells[grid.at(i, j)] != open) continue;
      return j == 0 ? 0 : grid.y(j - 1 + F[grid.at(i, j - 1)] + F[grid.at(i, j)]);
    }
    return grid.y(grid.ny);
  };
  return (lowest_in((grid.nx - 1) / 2) + lowest_in(grid.nx / 2)) / 2;
}

}  // namespace efs
