// The unsteady flow at a design's values, whose measures test what the steady model promised.
#pragma once

#include "study/measures/mean_pool.hpp"
#include "study/steady/workbench.hpp"

namespace efs {

struct Confirmation : MeanMeasures {
  double seconds;
};

/// The run is always made anew, so that its time is known. Its spin-up is lengthened if the heat
/// needs that. Throws Failure.
Confirmation confirm(const Setup& design, const std::vector<Probe>& probes, Workbench& bench);

}  // namespace efs
