// mean-flow.csv and mean-heat.csv: a mean field at any points of the box, beside its true line.
//
// ⟨F⟩ may be left out, and then the points safely under the line are liquid. Both readers throw
// BadInput if the points do not fit the box, or if the liquid does not lie under the line.
#pragma once

#include "io/results/mean_files.hpp"
#include "io/tables/true_line.hpp"

namespace efs {

FlowSamples read_mean_flow(const Case& c, const MeanSurface& line, const std::string& bytes,
                           const std::string& file_name, const TableOptions& options = {});

struct HeatSamples {
  Points points;
  Vector temperature;
  Vector fraction;
};

HeatSamples read_mean_heat(const Case& c, const MeanSurface& line, const std::string& bytes,
                           const std::string& file_name, const TableOptions& options = {});

}  // namespace efs
