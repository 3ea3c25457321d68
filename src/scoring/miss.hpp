// Not in the paper: how far a prediction misses a true line.
#pragma once

#include "mesh/curve.hpp"
#include "scoring/true_line.hpp"

namespace efs {

/// The distances from the points of a line to a surface. They are vertical, as a crater that is
/// narrow and far too deep would otherwise cost nothing; but to a column they are the shortest.
struct Miss {
  /// Points are added along any step of the line that is longer than `longest_step`.
  Miss(const MeanSurface& line, const Surface& surface, double longest_step = infinity);

  Vector distances;  // positive where the point lies in the surface's gas
  Vector weights;    // each point's share of the line's length

  [[nodiscard]] double mean() const { return weights.dot(distances.cwiseAbs()); }
  [[nodiscard]] double largest() const { return distances.cwiseAbs().maxCoeff(); }
};

/// The pool at rest: the prediction to beat.
Surface flat_pool(const Case& c);

}  // namespace efs
