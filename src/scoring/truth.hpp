// Not in the paper: cases with their true mean surfaces.
#pragma once

#include "closure/catalogue.hpp"
#include "io/output/files.hpp"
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

}  // namespace efs
