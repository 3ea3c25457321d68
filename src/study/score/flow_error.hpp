// Not in the paper: the error of a steady flow against the true mean flow.
//
//   flow error = RMS of (v - ⟨v⟩) / RMS of ⟨v⟩,   over the area where ⟨F⟩ > 0.9
//
// No flow at all has the error 1, and one that turns the wrong way has more.
#pragma once

#include "io/results/mean_files.hpp"
#include "study/steady/steady_flow.hpp"

namespace efs {

/// The true flow of the liquid, folded into the right half of the box.
struct TrueFlow {
  /// Throws BadInput if no liquid moves.
  explicit TrueFlow(const FlowSamples& samples);

  /// Two entries for each point, scaled so that their norm is the flow error.
  [[nodiscard]] Vector residuals(const SteadyFlow& flow) const;
  [[nodiscard]] double error_of(const SteadyFlow& flow) const { return residuals(flow).norm(); }

  Points points;
  Points velocity;
  Vector scale;  // of each point's residual: the root of its share of the area, over the RMS of ⟨v⟩
};

/// The flow of a run; nothing if no liquid moves.
std::optional<TrueFlow> true_flow(const Statistics& statistics);

/// One standard error of that flow over its RMS, by the jackknife. It is small if the run repeats.
double flow_standard_error(const Statistics& statistics);

}  // namespace efs
