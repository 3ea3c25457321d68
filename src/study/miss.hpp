// Not in the paper: how far a prediction misses a true line.
#pragma once

#include "mesh/curve.hpp"
#include "study/true_line.hpp"

namespace efs {

/// The distances from the points of a line to a surface. They are vertical, as a crater that is
/// narrow and far too deep would otherwise cost nothing; but to a column they are the shortest.
struct Miss {
  Miss(const MeanSurface& line, const Surface& surface);

  std::vector<int> rows;  // of the line, in order along it; the two vectors follow that order
  Vector distances;       // positive where the point lies in the surface's gas
  Vector weights;         // each point's share of the line's length

  [[nodiscard]] double mean() const { return weights.dot(distances.cwiseAbs()); }
  [[nodiscard]] double largest() const { return distances.cwiseAbs().maxCoeff(); }
};

/// The weight 1/error² of each row of a line, and a sentence that says so. Without errors, the
/// weights are 1 and there is no sentence.
std::pair<Vector, std::string> precision_of(const MeanSurface& line);

/// The pool at rest: the prediction to beat.
Surface flat_pool(const Case& c);

}  // namespace efs
