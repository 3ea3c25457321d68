// statistics.csv: the means as a table, to and from other codes. notes/formats.md has its layout.
#pragma once

#include "base/files.hpp"
#include "base/progress.hpp"
#include "io/case/case.hpp"
#include "paper/2b_averaging/averages.hpp"
#include "paper/2b_averaging/beyond/mean_flow.hpp"

namespace efs {

std::string statistics_csv(const Averages& averages);
/// mean-surface.csv, which holds both of the true lines.
std::string mean_surface_csv(Problem c, const Statistics& statistics);

/// Whether the file is to be read as a table, and not as statistics.bin.
bool is_table(const Path& path);

/// Takes the means from any regular grid over the box, or over its right half, onto cells of about
/// the same size. They become one block. Throws BadInput.
Statistics read_statistics_table(const Case& c, const Path& path, const Log& log = {});

}  // namespace efs
