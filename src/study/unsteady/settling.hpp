// How long a pool takes to reach its temperature, and whether a run has waited for that.
#pragma once

#include "io/case/case.hpp"
#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// An estimate from the case alone: three time constants of `lumped_pool`, at whose temperature the
/// run starts. It is 0 without heat or without drops.
double heat_settling_time(const Problem& c);

/// The case with a spin-up that lasts at least that long. It averages over as long as before.
Case with_settled_heat(Case c);

/// ∫⟨FT⟩/∫⟨F⟩ over the box.
double mean_temperature(const Averages& mean);

/// Names the spin-up that the run needs, if its averages began before the estimated time or its
/// mean temperature was still drifting. Otherwise it is empty.
std::string unsettled_heat_warning(const Problem& c, const Statistics& statistics);

}  // namespace efs
