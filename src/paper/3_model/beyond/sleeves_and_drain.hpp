// Not in the paper: what a long run needs of the lid and the floor, beyond the flow of the liquid.
//
// With v = -V_d F alone, nothing could take the place of a drop's tail, and it would stick to the
// lid. So a thin layer of gas, its "sleeve", enters with each drop. The drain swallows bubbles as
// well as liquid, so it must draw harder to keep the pool's volume. The dry part of the lid vents
// the gas that these two leave over, so that the box stays full.
#pragma once

#include "paper/3_model/through_flow.hpp"

namespace efs {

/// Changes the paper's flow for the state's coming step. With no room for vents, it stays as it is.
void add_sleeves_and_keep_the_pool(const Grid& grid, const DropTrain& drops, const State& state,
                                   ThroughFlow& flow);

}  // namespace efs
