#include "io/results/run_files.hpp"

#include "io/case/keys.hpp"
#include "io/case/resolve.hpp"

namespace efs {
namespace {

Format statistics_format() { return {"EFSSTATS", 1, "statistics file"}; }
Format checkpoint_format() { return {"EFSCHECK", 1, "checkpoint"}; }

void require_same_case(ArchiveReader& in, const Case& c, const std::vector<Group>& groups) {
  const std::string difference = first_difference(in.text(), case_text(c, groups));
  if (!difference.empty()) in.refuse("it is from another case: " + difference);
}

auto part_of(auto& field, const Grid& grid, Range range) {
  return Eigen::ArrayXXd::Map(&field[grid.at(0, 0)], range.i1, range.j1,
                              Eigen::OuterStride<>(grid.stride()));
}

/// F, p, u and v are stored without their ghosts.
auto stored_parts(auto& state, const Grid& grid) {
  return std::array{part_of(state.F, grid, grid.cells()),
                    part_of(state.pressure, grid, grid.cells()),
                    part_of(state.velocity[0], grid, grid.faces(grid.axes()[0])),
                    part_of(state.velocity[1], grid, grid.faces(grid.axes()[1]))};
}

auto numbers_of(auto& run) {
  return std::array{&run.state.time,    &run.state.next_time, &run.state.initial_volume,
                    &run.state.entered, &run.state.drained,   &run.max_rise_velocity,
                    &run.lowest_surface};
}

}  // namespace

void write_statistics(ArchiveWriter& out, const Statistics& statistics) {
  out.integer(statistics.grid.nx);
  out.integer(statistics.grid.ny);
  for (const double value :
       {statistics.grid.hx, statistics.grid.hy, statistics.start, statistics.block_length}) {
    out.number(value);
  }
  out.integer(count(statistics.blocks));
  for (const Block& block : statistics.blocks) {
    out.number(block.duration);
    out.array(block.integrals);
  }
}

Statistics statistics_in(ArchiveReader& in) {
  // A braced list is evaluated from left to right.
  Statistics statistics{
      {in.length(), in.length(), in.number(), in.number()}, in.number(), in.number()};
  const Eigen::Index cells = Eigen::Index{statistics.grid.nx} * statistics.grid.ny;
  for (int left = in.length(); left > 0; --left) {
    statistics.blocks.push_back({in.number(), in.array(cells, moment_count)});
  }
  return statistics;
}

std::string statistics_bytes(const Case& c, const Statistics& statistics) {
  ArchiveWriter out(statistics_format());
  out.text(case_text(c, {Group::physics, Group::grid}));
  write_statistics(out, statistics);
  return out.finish();
}

Statistics read_statistics(const Case& c, const Path& path) {
  ArchiveReader in(statistics_format(), read_file(path), path.string());
  require_same_case(in, c, {Group::physics});
  return statistics_in(in);
}

std::string checkpoint_bytes(const Case& c, const Run& run) {
  ArchiveWriter out(checkpoint_format());
  out.text(case_text(c, {Group::physics, Group::grid}));
  out.integer(run.state.steps);
  out.integer(run.series_bytes);
  for (const double* number : numbers_of(run)) out.number(*number);
  for (const auto& part : stored_parts(run.state, case_grid(resolved(c)))) out.array(part);
  out.array(Eigen::ArrayXd::Map(run.snapshot_times.data(), count(run.snapshot_times)));
  write_statistics(out, run.statistics);
  return out.finish();
}

Run read_checkpoint(const Case& c, const Path& path) {
  ArchiveReader in(checkpoint_format(), read_file(path), path.string());
  require_same_case(in, c, {Group::physics, Group::grid});
  Run run;
  run.state.steps = in.integer();
  run.series_bytes = in.integer();
  for (double* number : numbers_of(run)) *number = in.number();
  const Grid grid = case_grid(resolved(c));
  run.state.F = run.state.pressure = run.state.velocity[0] = run.state.velocity[1] = grid.zeros();
  for (auto& part : stored_parts(run.state, grid)) part = in.array(part.rows(), part.cols());
  const Eigen::ArrayXXd times = in.array();
  run.snapshot_times.assign(times.data(), times.data() + times.size());
  run.statistics = statistics_in(in);
  return run;
}

}  // namespace efs
