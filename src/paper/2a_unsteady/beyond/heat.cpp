#include "paper/2a_unsteady/beyond/heat.hpp"

#include "paper/2a_unsteady/beyond/shapes.hpp"
#include "paper/2a_unsteady/poisson_stencil.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs {
namespace {

/// T on a wall over T in the cell beside it, from hT_wall = α (T - T_wall)/(Δ/2). Δ is the cell's
/// size across the wall.
double wall_share(const Parameters& c, double cell_size) {
  return has_heat(c) ? 1 / (1 + c.wall_heat_transfer * cell_size / (2 * c.thermal_diffusivity)) : 1;
}

/// Van Leer's monotonised central (MC) limiter, of the differences to either neighbour.
double monotonised_central(double a, double b) {
  const double central = (a + b) / 2;
  return std::max(0.0, std::min(central, 2 * std::min(a, b))) +
         std::min(0.0, std::max(central, 2 * std::max(a, b)));
}

/// Keeps a division by F finite in the gas. The solver's F is either 0 or far above this.
constexpr double least_divisor = 1e-30;

}  // namespace

HeatTransport::HeatTransport(const Problem& c, const Grid& grid)
    : grid_(grid),
      alpha_(c.thermal_diffusivity),
      wall_share_{wall_share(c, grid.hx), wall_share(c, grid.hy)},
      has_drops_(c.drops) {
  if (!has_heat(c)) return;
  cooling_ = slope_ = face_T_ = next_ = conductance_[0] = conductance_[1] = grid.zeros();
  const double h = c.wall_heat_transfer;
  cooling_.segment(grid.at(0, 0), grid.nx) = h * wall_share_[1] / grid.hy;
  for (int j = 0; j < grid.ny; ++j) {
    for (const int i : {0, grid.nx - 1}) cooling_[grid.at(i, j)] += h * wall_share_[0] / grid.hx;
  }
}

/// T continues in a straight line through its value on the wall, but not below 0.
void HeatTransport::fill_ghosts(Field& T) const {
  const Grid& g = grid_;
  const auto factor = [&](int d) { return std::max(0.0, 2 * wall_share_[d] - 1); };
  for (int j = 0; j < g.ny; ++j) {
    T[g.at(-1, j)] = factor(0) * T[g.at(0, j)];
    T[g.at(g.nx, j)] = factor(0) * T[g.at(g.nx - 1, j)];
  }
  for (int i = 0; i < g.nx; ++i) {
    T[g.at(i, -1)] = factor(1) * T[g.at(i, 0)];
    T[g.at(i, g.ny)] = has_drops_ ? 1 : T[g.at(i, g.ny - 1)];
  }
}

// The MUSCL scheme: T is linear in each cell, and a face takes the mean T of what crosses it.
void HeatTransport::sweep(const Axis& axis, const Field& liquid_flux, const Field& F_before,
                          State& state) {
  if (alpha_ == 0) return;
  const int along = axis.along;
  const Field& F = F_before;
  const Field& flux = liquid_flux;
  Field& T = state.temperature;
  fill_ghosts(T);
  grid_.for_each(grid_.cells(), [&](int k) {
    const double slope = monotonised_central(T[k] - T[k - along], T[k + along] - T[k]);
    slope_[k] = std::min(F[k - along], F[k + along]) > 0 ? slope : 0;  // the gas has no T
  });
  grid_.for_each(grid_.faces(axis), [&](int k) {
    const double crossing = flux[k];
    const auto upwind = [&](const Field& q) {
      const double behind = q[k - along];
      const double ahead = q[k];
      return crossing > 0 ? behind : ahead;
    };
    const double share = crossing / std::max(upwind(F), least_divisor);  // of that cell's liquid
    face_T_[k] = upwind(T) + (std::copysign(1.0, share) - share) / 2 * upwind(slope_);
  });
  // The liquid that Weymouth and Yue's last term adds in one sweep, and takes back in the other,
  // has the T of the step's start. So we balance the heat in excess of that T.
  grid_.for_each(grid_.cells(), [&](int k) {
    const double T0 = T_start_[k];
    const double excess = F[k] * (T[k] - T0) + flux[k] * (face_T_[k] - T0) -
                          flux[k + along] * (face_T_[k + along] - T0);
    // In a wisp of liquid the division magnifies round-off. `heat_drift` shows what this cuts off.
    T[k] = std::min(1.0, std::max(0.0, T0 + excess / std::max(state.F[k], least_divisor)));
  });
  if (axis.index == 0) return;
  const auto on_floor = [&](const Field& q) { return q.segment(grid_.at(0, 0), grid_.nx); };
  state.heat_drained -= (on_floor(flux) * on_floor(face_T_)).sum() * grid_.hx * grid_.hy;
}

// Forward Euler, in as many parts as keep it monotone; as a rule that is one. A face conducts in
// proportion to the lesser F beside it, so a cell with little liquid needs no shorter step.
void HeatTransport::conduct(double dt, State& state) {
  if (alpha_ == 0) return;
  constexpr double most_parts = 1000;
  const double parts = std::ceil(dt * 3 * alpha_ * (1 / square(grid_.hx) + 1 / square(grid_.hy)));
  if (parts > most_parts) {
    throw Failure(
        "--thermal-diffusivity: heat would cross the cells too fast for this time step; "
        "use fewer cells, or at most " +
        short_text(0.9 * alpha_ * most_parts / parts, 2));
  }
  const double step = dt / parts;
  const Field& F = state.F;
  Field& T = state.temperature;
  for (const Axis& axis : grid_.axes()) {
    const double fourier_number = alpha_ * step / square(axis.h);
    grid_.for_each(grid_.inner_faces(axis), [&](int k) {
      conductance_[axis.index][k] = fourier_number * std::min(F[k], F[k - axis.along]);
    });
  }
  const int north = grid_.stride();
  for (int part = 0; part < parts; ++part) {
    state.heat_conducted += (cooling_ * F * T).sum() * step * grid_.hx * grid_.hy;
    grid_.for_each(grid_.cells(), [&](int k) {
      next_[k] = (1 - step * cooling_[k]) * T[k] -
                 outflow(conductance_, T, k, north) / std::max(F[k], least_divisor);
    });
    T.swap(next_);
  }
}

void add_first_temperature(const Problem& c, State& state) {
  const Grid grid = case_grid(c);
  Problem without_discs = c;
  without_discs.liquid_discs.clear();
  Field pool = grid.zeros();
  FaceField velocity{pool, pool};
  paint_shapes(without_discs, grid, pool, velocity);
  const Field pool_share = (pool / state.F.max(least_divisor)).min(1);
  state.temperature = (state.F > 0).select(1 - (1 - lumped_pool(c).temperature) * pool_share, 0);
  state.initial_heat = heat_content(grid, state);
}

double heat_content(const Grid& grid, const State& state) {
  return (grid.interior(state.F) * grid.interior(state.temperature)).sum() * grid.hx * grid.hy;
}

WallHeat wall_heat(const Parameters& c, const Grid& grid, const Eigen::ArrayXXd& FT) {
  const double h = c.wall_heat_transfer;
  return {h * wall_share(c, grid.hy) * FT.col(0).sum() * grid.hx,
          h * wall_share(c, grid.hx) * (FT.row(0) + FT.row(grid.nx - 1)).sum() * grid.hy};
}

LumpedPool lumped_pool(const Problem& c) {
  if (c.depth == 0) return {0, 0};
  // A slab's slowest mode decays at the rate αμ²/l², where μ tan μ is the Biot number hl/α. This
  // form is exact for small and for large Biot numbers, and within 5 % between them.
  const auto slab_rate = [&](double l) {
    const double h = c.wall_heat_transfer;
    return h / l / (1 + square(2 / pi) * h * l / c.thermal_diffusivity);
  };
  const double flushing = c.drops ? drops_of(c).flow_rate() / (c.width * c.depth) : 0;
  const double rate = flushing + slab_rate(c.width / 2) + slab_rate(c.depth);
  return {c.drops ? flushing / rate : 0, 1 / rate};
}

}  // namespace efs
