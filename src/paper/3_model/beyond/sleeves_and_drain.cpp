#include "paper/3_model/beyond/sleeves_and_drain.hpp"

namespace efs {
namespace {

/// The speed into the box of the drop that is passing, or else of the stream, with its sleeve.
Row sleeve_speed(const Grid& grid, const DropTrain& drops, double t) {
  constexpr double sleeve_cells = 2;  // its thickness: the reach of the advection's stencil
  // Takes in a cell centre that lies just on the sleeve's edge, however it is rounded.
  constexpr double edge_margin = 0.01;
  const double thickness = sleeve_cells * grid.hy;
  const double fallen = drops.speed * std::fmod(t, drops.period);
  const bool passing = fallen < 2 * drops.half_length() + thickness ||
                       fallen > drops.speed * drops.period - thickness;
  const double core = passing ? drops.radius : drops.stream;
  const Row x = Row::LinSpaced(grid.nx, grid.x(0.5), grid.x(grid.nx - 0.5));
  return (core > 0 ? drops.speed : 0) *
         (x.abs() < core + (sleeve_cells + edge_margin) * grid.hx).cast<double>();
}

/// The drain draws more where the floor is dry, and makes up for what it has missed within the time
/// r/V_d.
double draining_that_keeps_the_pool(const Grid& grid, const DropTrain& drops, const State& state,
                                    const ThroughFlow& flow) {
  // It draws at most twice as hard to make up for the gas that it swallows.
  constexpr double least_wet_floor = 0.5;
  // Nor does it draw more than twice the largest inflow, 2r V_d, which the time step allows for.
  constexpr double strongest_drain = 2;
  const double missed = state.entered - state.drained;
  const double wet_floor = (flow.profile * grid.interior(state.F).col(0)).sum();
  const double wanted =
      (flow.draining + missed * drops.speed / drops.radius) / std::max(wet_floor, least_wet_floor);
  return std::clamp(wanted, 0.0, strongest_drain * 2 * drops.radius * drops.speed);
}

/// 1 on the faces of the lid that may let gas out, and 0 on the others.
Row vents_beside(const Grid& grid, const Field& F, const Row& lid_speed) {
  constexpr double dry_fraction = 0.1;  // the most liquid in the cell under a vent
  return (lid_speed == 0 && grid.interior(F).col(grid.ny - 1) < dry_fraction).cast<double>();
}

}  // namespace

void add_sleeves_and_keep_the_pool(const Grid& grid, const DropTrain& drops, const State& state,
                                   ThroughFlow& flow) {
  // The shares of the lid that must be dry to vent the sleeves' gas, and to vent at all. Narrower
  // vents would make jets that are faster than the drops.
  constexpr double vent_for_sleeves = 0.2;
  constexpr double least_vent = 0.05;
  Row speed = sleeve_speed(grid, drops, state.time).max(flow.lid_speed);
  if (vents_beside(grid, state.F, speed).mean() < vent_for_sleeves) speed = flow.lid_speed;
  const Row vents = vents_beside(grid, state.F, speed);
  if (vents.mean() < least_vent) return;
  flow.draining = draining_that_keeps_the_pool(grid, drops, state, flow);
  flow.lid_speed = speed - (speed.sum() - flow.draining / grid.hx) / vents.sum() * vents;
}

}  // namespace efs
