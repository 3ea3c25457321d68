// The measures of an unsteady run: those of the mean flow under the true line.
#pragma once

#include "paper/2b_averaging/statistics.hpp"
#include "study/measures/measures.hpp"

namespace efs {

struct MeanMeasures {
  Measures values;
  Measures errors;  // one standard error, by the jackknife
};

/// Both halves of the box are averaged.
MeanMeasures mean_measures(const Problem& c, const Statistics& statistics,
                           const std::vector<Probe>& probes);

}  // namespace efs
