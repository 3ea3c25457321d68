// mean-flow.csv, statistics.csv and mean-surface.csv, from the averages of a run. notes/formats.md
// has their layout.
#pragma once

#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// A point counts as liquid if ⟨F⟩ exceeds this. Nearer to the surface, ⟨v⟩ is partly the gas's.
constexpr double mostly_liquid = 0.9;

struct FlowSamples {
  Points points;
  Points velocity;
  Vector fraction;
};

/// The cells of the right half, row by row, averaged with `parity` times their mirror images.
Vector in_right_half(const CellArray& values, double parity);

/// At the centres of the cells in the right half of the box, averaged with their mirror images.
FlowSamples flow_samples(const Averages& mean);

/// Whether any liquid moves.
bool has_liquid_flow(const FlowSamples& samples);

std::string mean_flow_csv(const FlowSamples& samples);

std::string statistics_csv(const Averages& averages);
/// mean-surface.csv, which holds both of the true lines.
std::string mean_surface_csv(Problem c, const Statistics& statistics);

}  // namespace efs
