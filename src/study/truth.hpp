// Not in the paper: cases with their true mean surfaces.
#pragma once

#include "base/files.hpp"
#include "closure/catalogue.hpp"
#include "study/true_line.hpp"

namespace efs {

struct TrueCase {
  std::string name;
  Case parameters;
  MeanSurface line;
};

/// Each folder within `folder` that has a mean-surface.csv and a case.toml; or `folder` itself. An
/// empty path gives the true set that comes with efs, and "test" its test set. A case takes its
/// physics from its file, and the keys of the averaged problem from `settings`. Throws BadInput.
std::vector<TrueCase> read_truth(const Path& folder, const Case& settings,
                                 const Catalogue& catalogue, const Log& log = {});

/// Whether `truth` names the test set, cases/test. A folder of the same name comes first.
bool is_test_set(const Path& truth);

}  // namespace efs
