#include "io/results/run_files.hpp"

#include "io/case/keys.hpp"
#include "io/case/resolve.hpp"

namespace efs {
namespace {

/// A run without heat keeps to version 1, which every release reads.
constexpr std::int64_t version_with_heat = 2;

Format statistics_format(bool with_heat = true) {
  return {"EFSSTATS", with_heat ? version_with_heat : 1, "statistics file"};
}
Format checkpoint_format(bool with_heat = true) {
  return {"EFSCHECK", with_heat ? version_with_heat : 1, "checkpoint"};
}

/// The keys that define a run.
std::string run_keys(const Case& c, bool with_heat) {
  return case_text(c, {Group::physics, Group::grid}) +
         (with_heat ? case_text(c, {Group::heat}) : "");
}

void require_same_keys(const ArchiveReader& in, const std::string& stored,
                       const std::string& wanted) {
  const std::string difference = first_difference(stored, wanted);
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

auto heat_numbers_of(auto& state) {
  return std::array{&state.initial_heat, &state.heat_drained, &state.heat_conducted};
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

Statistics statistics_in(ArchiveReader& in, bool with_heat) {
  // A braced list is evaluated from left to right.
  Statistics statistics{
      {in.length(), in.length(), in.number(), in.number()}, in.number(), in.number()};
  const Eigen::Index cells = Eigen::Index{statistics.grid.nx} * statistics.grid.ny;
  for (int left = in.length(); left > 0; --left) {
    statistics.blocks.push_back({in.number(), in.array(cells, moment_count + (with_heat ? 1 : 0))});
  }
  return statistics;
}

std::string statistics_bytes(const Case& c, const Statistics& statistics) {
  ArchiveWriter out(statistics_format(has_temperature(statistics)));
  out.text(run_keys(c, has_temperature(statistics)));
  write_statistics(out, statistics);
  return out.finish();
}

Statistics read_statistics(const Case& c, const Path& path) {
  ArchiveReader in(statistics_format(), read_file(path), path.string());
  const std::string keys = in.text();
  require_same_keys(in, keys, case_text(c, {Group::physics}));
  Statistics statistics = statistics_in(in, in.version() == version_with_heat);
  if (!first_difference(keys, case_text(c, {Group::heat})).empty()) {
    for (Block& block : statistics.blocks)
      block.integrals.conservativeResize(Eigen::NoChange, moment_count);
  }
  return statistics;
}

std::string checkpoint_bytes(const Case& c, const Run& run) {
  ArchiveWriter out(checkpoint_format(has_heat(c)));
  out.text(run_keys(c, has_heat(c)));
  const Grid grid = case_grid(resolved(c));
  out.integer(run.state.steps);
  out.integer(run.series_bytes);
  for (const double* number : numbers_of(run)) out.number(*number);
  for (const auto& part : stored_parts(run.state, grid)) out.array(part);
  out.array(Eigen::ArrayXd::Map(run.snapshot_times.data(), count(run.snapshot_times)));
  write_statistics(out, run.statistics);
  if (has_heat(c)) {
    for (const double* number : heat_numbers_of(run.state)) out.number(*number);
    out.array(grid.interior(run.state.temperature));
  }
  return out.finish();
}

Run read_checkpoint(const Case& c, const Path& path) {
  ArchiveReader in(checkpoint_format(), read_file(path), path.string());
  require_same_keys(in, in.text(), run_keys(c, has_heat(c) || in.version() == version_with_heat));
  Run run;
  run.state.steps = in.integer();
  run.series_bytes = in.integer();
  for (double* number : numbers_of(run)) *number = in.number();
  const Grid grid = case_grid(resolved(c));
  run.state.F = run.state.pressure = run.state.velocity[0] = run.state.velocity[1] = grid.zeros();
  for (auto& part : stored_parts(run.state, grid)) part = in.array(part.rows(), part.cols());
  const Eigen::ArrayXXd times = in.array();
  run.snapshot_times.assign(times.data(), times.data() + times.size());
  run.statistics = statistics_in(in, has_heat(c));
  if (has_heat(c)) {
    for (double* number : heat_numbers_of(run.state)) *number = in.number();
    run.state.temperature = grid.zeros();
    part_of(run.state.temperature, grid, grid.cells()) = in.array(grid.nx, grid.ny);
  }
  return run;
}

}  // namespace efs
