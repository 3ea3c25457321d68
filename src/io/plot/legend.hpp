// The legends of a plot. They go outside the axes, so that they cover no data.
#pragma once

#include "io/plot/plot.hpp"

namespace efs {

struct Legend {
  /// One entry for each layer with a label, in rows that start at the origin and fit the width.
  Legend(const std::vector<Layer>& layers, double width);

  std::string svg;
  Point size{0, 0};
};

/// One layer for each label that is used more than once. The panels lose those labels.
std::vector<Layer> take_shared_labels(std::vector<Panel>& panels);

}  // namespace efs
