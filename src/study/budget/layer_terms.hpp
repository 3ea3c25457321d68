// The load, the shear and the flux along the surface: those of the unsteady run, and a closure's.
#pragma once

#include "io/results/table.hpp"
#include "study/steady/workbench.hpp"

namespace efs {

/// The members of MeanLayer that are shown. A closure has the first three.
inline constexpr std::array layer_term_names{"layer_load", "layer_shear", "layer_flux",
                                             "rms_height"};

/// The matrices have a row for each x, and a column for each term.
struct LayerTerms {
  std::string name;
  Vector x{};
  Matrix values{};
  Matrix errors{};  // one standard error, for the measured terms
};

/// At the places of profile_x. The flow must have a wave layer.
LayerTerms measured_layer_terms(const Problem& c, const Statistics& statistics);

/// At the nodes of the closure's own surface. Rain that enters over more than a drop's radius
/// counts as a flux too, since it moves the drops' liquid along the surface.
LayerTerms closure_layer_terms(const Setup& c, const Iterate& solution);

/// The distance from the true line and the flow error of `data-layer`: with the load alone, with a,
/// with the shear, and with both. A solve that fails leaves NaN, and a warning.
Table effects_of_layer_terms(Case c, Workbench& bench);

}  // namespace efs
