// Sec. III, Fig. 1: the inflow and the outflow of the unsteady problem.
//
// Each drop is pushed through the lid at the speed V_d. The paper does not say where the liquid
// goes, so we drain as much through the floor, with a parabolic profile. The pool then keeps its
// volume, and the flow can become statistically steady.
#pragma once

#include "paper/2a_unsteady/state.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs {

/// The liquid that each face of the lid lets in between t and t + dt, in cell volumes.
Eigen::ArrayXd entering_liquid(const Grid& grid, const DropTrain& drops, double t, double dt);

/// Sets v on the lid and the floor, as its mean over the state's coming step.
void set_through_flow(const Grid& grid, const DropTrain& drops, State& state);

}  // namespace efs
