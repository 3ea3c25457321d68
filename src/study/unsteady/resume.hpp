// From which checkpoint an unsteady run goes on, and where it writes.
#pragma once

#include "io/results/run_folder.hpp"
#include "study/unsteady/simulation.hpp"

namespace efs {

/// Locks the folder `out`, and gives the run as it starts, and the place where it writes. Throws
/// BadInput.
std::pair<Run, Path> begin_run(const Setup& c, const Start& start, const Path& out,
                               RunFolder& folder, const Log& log);

}  // namespace efs
