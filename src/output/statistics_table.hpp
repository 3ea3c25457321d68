// statistics.csv: the means as a table, to and from other codes. notes/formats.md has its layout.
#pragma once

#include "averaging/averages.hpp"
#include "averaging/mean_surface.hpp"
#include "output/files.hpp"

namespace efs {

std::string statistics_csv(const Averages& averages);
std::string mean_surface_csv(const MeanSurface& line);

/// Whether the file is to be read as a table, and not as statistics.bin.
bool is_table(const Path& path);

/// Takes the means from any regular grid over the box, or over its right half, onto cells of about
/// the same size. They become one block. Throws BadInput.
Statistics read_statistics_table(const Case& c, const Path& path);

}  // namespace efs
