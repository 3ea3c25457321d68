// Not in the paper: cases with their true mean surfaces, and how far a prediction misses them.
#pragma once

#include "closure/catalogue.hpp"
#include "io/output/files.hpp"
#include "mesh/curve.hpp"
#include "scoring/true_line.hpp"

namespace efs {

struct TrueCase {
  std::string name;
  Case parameters;
  MeanSurface line;
};

/// Each folder within `folder` that has a mean-surface.csv and a case.toml; or `folder` itself. An
/// empty path gives the set that comes with efs. A case takes its physics from its file, and the
/// keys of the averaged problem from `settings`. Throws BadInput.
std::vector<TrueCase> read_truth(const Path& folder, const Case& settings,
                                 const Catalogue& catalogue);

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
