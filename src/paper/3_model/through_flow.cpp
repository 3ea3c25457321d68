// Sec. III: the normal velocity on the lid and on the floor.
//
//   v = -V_d F on the lid,   and a parabolic outflow through the floor that drains what enters
//
// The paper describes this flow in words; the formula is our reading of them.
#include "paper/3_model/through_flow.hpp"

#include "paper/3_model/beyond/sleeves_and_drain.hpp"

namespace efs {
namespace {

/// The share of a parabolic outflow that passes each face of the floor.
Row drain_profile(int faces) {
  const Row xi = Row::LinSpaced(faces + 1, -1, 1);
  const Row integral = xi * (3 - xi * xi) / 4;
  return integral.tail(faces) - integral.head(faces);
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
  const Row inflow = entering_liquid(grid, drops, state.time, dt) * (grid.hy / dt);
  ThroughFlow flow{inflow, inflow.sum() * grid.hx, drain_profile(grid.nx)};

  // Ours: gas enters beside each drop to detach it from the lid, and the drain holds the depth.
  add_sleeves_and_keep_the_pool(grid, drops, state, flow);

  state.velocity[1].segment(grid.at(0, grid.ny), grid.nx) = -flow.lid_speed;
  state.velocity[1].segment(grid.at(0, 0), grid.nx) = -flow.draining / grid.hx * flow.profile;
}

}  // namespace efs
