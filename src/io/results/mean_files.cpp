#include "io/results/mean_files.hpp"

#include "io/results/table.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"

namespace efs {

Vector in_right_half(const CellArray& values, double parity) {
  const CellArray mean = (values + parity * values.colwise().reverse()) / 2;
  return CellArray(mean.bottomRows((values.rows() + 1) / 2)).reshaped();
}

FlowSamples flow_samples(const Averages& mean) {
  const Grid& grid = mean.grid();
  const int columns = (grid.nx + 1) / 2;
  FlowSamples samples{
      Points(2, columns * grid.ny),
      zipped(in_right_half(mean.velocity(0), -1), in_right_half(mean.velocity(1), 1)),
      in_right_half(mean.mean(Moment::F), 1)};
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = 0; i < columns; ++i)
      samples.points.col(j * columns + i) =
          Point(grid.x(grid.nx - columns + i + 0.5), grid.y(j + 0.5));
  }
  return samples;
}

bool has_liquid_flow(const FlowSamples& samples) {
  const Eigen::ArrayXd speed = samples.velocity.colwise().norm();
  return (samples.fraction.array() > mostly_liquid && speed > 0).any();
}

std::string mean_flow_csv(const FlowSamples& samples) {
  std::string text = "x,y,F,u,v\n";
  for (int k = 0; k < count(samples.fraction); ++k) {
    for (const double value : {samples.points(0, k), samples.points(1, k), samples.fraction[k],
                               samples.velocity(0, k), samples.velocity(1, k)})
      text += short_text(value, 9) + ",";
    text.back() = '\n';
  }
  return text;
}

std::string statistics_csv(const Averages& averages) {
  const Grid& grid = averages.grid();
  std::array<CellArray, moment_count> means;
  for (int m = 0; m < moment_count; ++m) means[m] = averages.mean(static_cast<Moment>(m));
  std::string text = "x,y," + joined({moment_names.begin(), moment_names.end()}, ",") + "\n";
  text.reserve(std::size_t{20} * (2 + moment_count) * grid.nx * grid.ny);
  std::vector<std::string> xs(grid.nx);
  for (int i = 0; i < grid.nx; ++i) xs[i] = short_text(grid.x(i + 0.5), 12) + ",";
  for (int j = 0; j < grid.ny; ++j) {
    const std::string y = short_text(grid.y(j + 0.5), 12);
    for (int i = 0; i < grid.nx; ++i) {
      text.append(xs[i]).append(y);
      for (const CellArray& mean : means) text.append(",").append(short_text(mean(i, j), 12));
      text += '\n';
    }
  }
  return text;
}

std::string mean_surface_csv(Problem c, const Statistics& statistics) {
  Table rows;
  for (const auto& [kind, ending] : {std::pair(LineKind::half, ""), {LineKind::area, "_area"}}) {
    c.true_line = kind;
    const MeanSurface line = mean_surface(c, statistics);
    if (rows.empty()) add_column(rows, "x", line.x);
    add_column(rows, std::string("y") + ending, line.y);
    add_column(rows, std::string("error") + ending, line.error);
  }
  return csv_text(rows);
}

}  // namespace efs
