// efs budget: the forces on the true mean surface, the terms of its wave layer, and the steady
// solutions that they give.
#pragma once

#include "io/results/table.hpp"
#include "study/budget/layer_terms.hpp"
#include "study/steady/workbench.hpp"

namespace efs {

/// The steady surface under some of the measured loads.
struct LoadedSurface {
  std::string loads;
  Solution solution;
  double mean_distance = unknown;  // from the true line
  double max_distance = unknown;
};

/// The matrices have a row for each point of the line, and a column for each Term.
struct Budget {
  Setup setup;
  MeanSurface line{};
  Matrix loads{};
  Matrix forces{};                        // from the axis
  Matrix errors{};                        // of those
  std::vector<LoadedSurface> surfaces{};  // under no load, and then under one more each
  Table assumptions{};
  bool wave_symmetry = false;
  std::vector<LayerTerms> layers{};  // the measured terms, then each closure's; none without waves
  Table layer_effects{};
  std::vector<std::string> failures{};
};

/// With the terms of these closures beside the measured ones. Throws BadInput or Failure.
Budget measure_budget(Case c, const std::vector<std::string>& names, Workbench& bench);

}  // namespace efs
