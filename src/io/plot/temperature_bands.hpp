// The liquid of an unsteady run, coloured by its temperature.
#pragma once

#include "io/plot/plot.hpp"
#include "paper/2a_unsteady/state.hpp"

namespace efs {

/// As `draw_liquid`. If the state has a temperature, bands of colour show it. They are layers, so
/// each frame of an animation can have its own.
void draw_state(Panel& panel, const Grid& grid, const State& state, const std::string& label = "",
                int frame = -1);

}  // namespace efs
