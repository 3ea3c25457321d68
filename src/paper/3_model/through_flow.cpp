// Sec. III: the normal velocity on the lid and on the floor.
#include "paper/3_model/through_flow.hpp"

#include <algorithm>

namespace efs {
namespace {

using Row = Eigen::ArrayXd;

/// A thin layer of gas, its "sleeve", is pushed through the lid together with each drop. It is so
/// many cells thick: the reach of the advection's stencil.
constexpr double sleeve_cells = 2;
/// Takes in a cell centre that lies just on the sleeve's edge, however it is rounded.
constexpr double edge_margin = 0.01;
/// The drain draws at most twice as hard to make up for the gas that it swallows.
constexpr double least_wet_floor = 0.5;
/// Nor does it draw more than twice the largest inflow, 2r V_d, which the time step allows for.
constexpr double strongest_drain = 2;
/// A cell under the lid with less liquid than this may let gas out.
constexpr double dry_fraction = 0.1;
/// The shares of the lid that must be dry to vent the sleeves' gas, and to vent at all. Narrower
/// vents would make jets that are faster than the drops.
constexpr double vent_for_sleeves = 0.2;
constexpr double least_vent = 0.05;

/// The share of a parabolic outflow that passes each face of the floor.
Row drain_profile(int faces) {
  const Row xi = Row::LinSpaced(faces + 1, -1, 1);
  const Row integral = xi * (3 - xi * xi) / 4;
  return integral.tail(faces) - integral.head(faces);
}

/// The speed into the box on the lid, if a sleeve of gas moves with each drop.
/// With v = -V_d F alone, nothing could take the place of the drop's tail, and it would stick.
Row sleeve_speed(const Grid& grid, const DropTrain& drops, double t) {
  const double thickness = sleeve_cells * grid.hy;
  const double fallen = drops.speed * std::fmod(t, drops.period);
  const bool passing =
      fallen < 2 * drops.radius + thickness || fallen > drops.speed * drops.period - thickness;
  const Row x = Row::LinSpaced(grid.nx, grid.x(0.5), grid.x(grid.nx - 0.5));
  return (passing ? drops.speed : 0) *
         (x.abs() < drops.radius + (sleeve_cells + edge_margin) * grid.hx).cast<double>();
}

}  // namespace

Row entering_liquid(const Grid& grid, const DropTrain& drops, double t, double dt) {
  Row liquid = Row::Zero(grid.nx);
  for (int i = 0; i < grid.nx; ++i) {
    if (std::abs(grid.x(i + 0.5)) > drops.radius + grid.hx) continue;
    liquid[i] = drops.inflow({grid.x(i), grid.x(i + 1)}, t, dt) / (grid.hx * grid.hy);
  }
  return liquid;
}

void set_through_flow(const Grid& grid, const DropTrain& drops, State& state) {
  const double dt = state.next_time - state.time;
  const auto F = grid.interior(state.F);
  const Row liquid_speed = entering_liquid(grid, drops, state.time, dt) * (grid.hy / dt);
  const double entering = liquid_speed.sum() * grid.hx;

  // The drain also swallows bubbles. So it draws more where the floor is dry, and makes up for what
  // it has missed within the time r/V_d; the pool then keeps its volume.
  const Row profile = drain_profile(grid.nx);
  const double missed = state.entered - state.drained;
  const double wanted = (entering + missed * drops.speed / drops.radius) /
                        std::max((profile * F.col(0)).sum(), least_wet_floor);
  double draining = std::clamp(wanted, 0.0, strongest_drain * 2 * drops.radius * drops.speed);

  // The dry part of the lid vents gas, so that the box stays full. With no room for that, the drops
  // do without their sleeves; and with none at all, the drain takes just what enters.
  const auto vents_beside = [&](const Row& speed) -> Row {
    return (speed == 0 && F.col(grid.ny - 1) < dry_fraction).cast<double>();
  };
  Row speed = sleeve_speed(grid, drops, state.time).max(liquid_speed);
  if (vents_beside(speed).mean() < vent_for_sleeves) speed = liquid_speed;
  const Row vents = vents_beside(speed);
  if (vents.mean() < least_vent) {
    draining = entering;
  } else {
    speed -= (speed.sum() - draining / grid.hx) / vents.sum() * vents;
  }
  state.velocity[1].segment(grid.at(0, grid.ny), grid.nx) = -speed;
  state.velocity[1].segment(grid.at(0, 0), grid.nx) = -draining / grid.hx * profile;
}

}  // namespace efs
