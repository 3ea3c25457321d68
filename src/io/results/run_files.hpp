// statistics.bin and checkpoint.bin. notes/formats.md has the frame of both, and the layout of the
// statistics. A checkpoint of version 1 holds:
//   1. Text: the keys that define the run.
//   2. Integers: the steps taken, the bytes of series.csv.
//   3. Numbers: the time, the end of the next step, the initial volume, the liquid that entered,
//      the liquid that drained, the largest rise velocity, the lowest point of the crater.
//   4. Arrays: F and p (nx by ny), u (nx + 1 by ny), v (nx by ny + 1), the times of the snapshots.
//   5. Items 2 and 3 of the statistics.
// A run with heat writes both files in version 2. Its text also has the keys of the heat, and its
// statistics have the moment FT as a thirteenth column. Its checkpoint ends with:
//   6. Numbers: the initial heat, the heat that drained, the heat that was conducted out.
//   7. An array: the temperature (nx by ny).
#pragma once

#include "base/files.hpp"
#include "io/case/case.hpp"
#include "io/results/archive.hpp"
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
Statistics statistics_in(ArchiveReader& in, bool with_heat);

std::string statistics_bytes(const Case& c, const Statistics& statistics);
std::string checkpoint_bytes(const Case& c, const Run& run);

/// Both throw BadInput if the file is damaged or belongs to another case. Statistics may come from
/// another grid, and with another heat, which is then left out. A checkpoint may only be for a run
/// of another length.
Statistics read_statistics(const Case& c, const Path& path);
Run read_checkpoint(const Case& c, const Path& path);

}  // namespace efs
