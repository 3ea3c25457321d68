// The legend of a panel or of a whole plot. It goes outside the axes, so that it covers no data.
#pragma once

#include "io/plot/plot.hpp"

namespace efs {

struct Legend {
  std::string svg;
  Point size{0, 0};
};

/// One entry for each layer with a label, in rows that start at the origin and fit the width.
Legend legend_of(const std::vector<Layer>& layers, double width);

/// One layer for each label that is used more than once. The panels lose those labels.
std::vector<Layer> take_shared_labels(std::vector<Panel>& panels);

}  // namespace efs
