// Lays a plot out as an SVG document. Legends go under the axes, so that they cover no data.
#pragma once

#include "plot/plot.hpp"

namespace efs {

std::string svg_document(const Plot& plot);

}  // namespace efs
