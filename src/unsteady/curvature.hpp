// κ along the interface, positive for a drop.
#pragma once

#include "unsteady/segments.hpp"

namespace efs {

enum class CurvatureMethod {
  fitted_circle,  // through the nearby segments; the key's value "height-function"
  eq10            // as in the paper, for comparison
};

/// κ of each segment in the box; the entries of the others are 0.
Vector curvatures(const Grid& grid, const Field& F, const Segments& segments,
                  CurvatureMethod method);

}  // namespace efs
