// mean-flow.csv: ⟨F⟩ and ⟨v⟩ at any points of the box. notes/formats.md has its layout.
#pragma once

#include "base/progress.hpp"
#include "io/case/case.hpp"
#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// A point counts as liquid if ⟨F⟩ exceeds this. Nearer to the surface, ⟨v⟩ is partly the gas's.
constexpr double mostly_liquid = 0.9;

struct FlowSamples {
  Points points;
  Points velocity;
  Vector fraction;
};

/// At the centres of the cells in the right half of the box, averaged with their mirror images.
FlowSamples flow_samples(const Averages& mean);

/// Whether any liquid moves.
bool has_liquid_flow(const FlowSamples& samples);

std::string mean_flow_csv(const FlowSamples& samples);

/// Throws BadInput if the points do not fit the box, or if no liquid moves.
FlowSamples read_mean_flow(Case c, const std::string& bytes, const std::string& file_name,
                           const Log& log = {});

}  // namespace efs
