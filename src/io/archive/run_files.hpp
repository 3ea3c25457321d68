// statistics.bin and checkpoint.bin. notes/formats.md has their layout.
#pragma once

#include "io/archive/archive.hpp"
#include "io/output/files.hpp"
#include "paper/2b_averaging/statistics.hpp"

namespace efs {

/// An unsteady run so far.
struct Run {
  State state;
  Statistics statistics;
  double max_rise_velocity = 0;
  double lowest_surface = 0;
  std::int64_t series_bytes = 0;  // the length of series.csv
  std::vector<double> snapshot_times{};
};

/// The part that both files share.
void write_statistics(ArchiveWriter& out, const Statistics& statistics);
Statistics statistics_in(ArchiveReader& in);

std::string statistics_bytes(const Case& c, const Statistics& statistics);
std::string checkpoint_bytes(const Case& c, const Run& run);

/// Both throw BadInput if the file is damaged or belongs to another case. Statistics may come from
/// another grid; a checkpoint may only be for a run of another length.
Statistics read_statistics(const Case& c, const Path& path);
Run read_checkpoint(const Case& c, const Path& path);

}  // namespace efs
