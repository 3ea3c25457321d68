#include "io/tables/mean_flow_table.hpp"

#include "io/tables/columns.hpp"

namespace efs {
namespace {

/// What is wrong with one row; empty if nothing is.
std::string fault_of_sample(const Case& c, const Point& p, double F) {
  constexpr double rounding = 0.01;  // a value on a bound may be written a little beyond it
  if (F < -rounding || F > 1 + rounding)
    return "F is " + short_text(F) + ", but it is the share of the time in liquid, from 0 to 1";
  if (std::abs(p.x()) <= (1 + rounding) * c.width / 2 &&
      std::abs(p.y() / c.height - 0.5) <= 0.5 + rounding)
    return {};
  return "the point (" + short_text(p.x()) + ", " + short_text(p.y()) +
         ") lies outside the box, in which x runs from the axis to ±" + short_text(c.width / 2) +
         " and y from 0 to " + short_text(c.height) +
         "; if it has another unit, say so with --table-unit or in the header, as in x [mm]";
}

}  // namespace

FlowSamples flow_samples(const Averages& mean) {
  const Grid& grid = mean.grid();
  const int columns = (grid.nx + 1) / 2;
  const auto folded = [&](const CellArray& values, double parity) -> Vector {
    return CellArray((values + parity * values.colwise().reverse()).bottomRows(columns) / 2)
        .reshaped();
  };
  FlowSamples samples{Points(2, columns * grid.ny),
                      zipped(folded(mean.velocity(0), -1), folded(mean.velocity(1), 1)),
                      folded(mean.mean(Moment::F), 1)};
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

FlowSamples read_mean_flow(Case c, const std::string& bytes, const std::string& file_name,
                           const Log& log) {
  constexpr double shallowest = 0.125;  // of the depth, so that a factor of ten shows
  // A choice of columns that has none of this table's own is meant for the line.
  const std::map<std::string, std::string> chosen = chosen_columns(c);
  if (!chosen.contains("F") && !chosen.contains("u") && !chosen.contains("v")) c.columns.clear();
  std::vector<Column> columns;
  for (const char* name : {"x", "y", "F", "u", "v"})
    columns.push_back({name, units_of_column(name, c)});
  const Numbers table = read_columns(bytes, file_name, columns, c, log);
  FlowSamples samples{table.values.leftCols(2).transpose(), table.values.rightCols(2).transpose(),
                      table.values.col(2)};
  for (int k = 0; k < count(table.lines); ++k) {
    const std::string fault = fault_of_sample(c, samples.points.col(k), samples.fraction[k]);
    if (!fault.empty())
      throw BadInput(joined({file_name, ":", std::to_string(table.lines[k]), ": ", fault}, ""));
  }
  if (const double top = samples.points.row(1).maxCoeff(); top < shallowest * c.depth) {
    throw BadInput(
        file_name + ": its points reach only y = " + short_text(top) + ", in a pool of the depth " +
        short_text(c.depth) +
        "; if they are in metres, say so with --table-unit or in the header, as in x [m]");
  }
  if (!has_liquid_flow(samples)) {
    throw BadInput(file_name + ": no point has both F > " + short_text(mostly_liquid) +
                   " and a velocity, so there is no flow of liquid to measure an error against");
  }
  const Point corner(c.width / 2, c.height);
  for (auto p : samples.points.colwise()) p = p.cwiseMin(corner).cwiseMax(Point(-corner.x(), 0));
  return samples;
}

}  // namespace efs
