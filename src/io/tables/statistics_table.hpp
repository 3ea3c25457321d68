// statistics.csv: the means as a table, from other codes. notes/formats.md has its layout.
#pragma once

#include "base/files.hpp"
#include "base/progress.hpp"
#include "io/case/case.hpp"
#include "io/results/mean_files.hpp"

namespace efs {

/// Whether the file is to be read as a table, and not as statistics.bin.
bool is_table(const Path& path);

/// Takes the means from any regular grid over the box, or over its right half, onto cells of about
/// the same size. They become one block. Throws BadInput.
Statistics read_statistics_table(const Case& c, const Path& path, const Log& log = silent);

}  // namespace efs
