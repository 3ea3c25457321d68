// Not in the paper: numbers that sum up a state.
#pragma once

#include "paper/2a_unsteady/state.hpp"

namespace efs {

struct Diagnostics {
  double volume = 0;        // of the liquid
  double volume_drift = 0;  // net of what crossed the boundary, over the volume of the rarer fluid
  double kinetic_energy = 0;
  double potential_energy = 0;  // of gravity
  double surface_energy = 0;    // γ (the interface's length - cos θ the wetted length of wall)
  double max_speed = 0;
  double gas_height = 0;        // the mean of y over the gas: the centroid of a bubble
  double gas_velocity = 0;      // the mean of v: its rise velocity
  double mean_temperature = 0;  // of all the liquid
  double heat = 0;              // ∫ FT
  double heat_drift = 0;        // net of what crossed the boundary, over the liquid's volume
};

/// The ghosts of F must be filled.
Diagnostics diagnose(const Problem& c, const State& state);

/// The lowest point of the axis that is open to the gas under the lid. Trapped bubbles and drops
/// in flight do not count.
double open_surface_height(const Grid& grid, const Field& F);

}  // namespace efs
