// Sec. III, Fig. 1: the inflow and the outflow of the unsteady problem.
//
// Each drop is pushed through the lid at the speed V_d. As much liquid drains through the floor, so
// the pool keeps its volume and the flow can become statistically steady. The paper gives no
// profile for that drain; ours is a parabola.
#pragma once

#include "paper/2a_unsteady/state.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs {

/// One value for each face of the lid or of the floor.
using Row = Eigen::ArrayXd;

struct ThroughFlow {
  Row lid_speed;    // into the box
  double draining;  // the flow rate through the floor
  Row profile;      // each face's share of that
};

/// The liquid that each face of the lid lets in between t and t + dt, in cell volumes.
Row entering_liquid(const Grid& grid, const DropTrain& drops, double t, double dt);

/// Sets v on the lid and the floor, as its mean over the state's coming step.
void set_through_flow(const Grid& grid, const DropTrain& drops, State& state);

}  // namespace efs
