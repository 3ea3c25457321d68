#include "io/tables/statistics_table.hpp"

#include <fstream>

#include "io/results/table.hpp"
#include "io/tables/columns.hpp"

namespace efs {
namespace {

/// Evenly spaced coordinates.
struct GridLines {
  double first;
  double step;
  int size;

  [[nodiscard]] double at(int i) const { return first + i * step; }
  [[nodiscard]] double index(double x) const { return (x - first) / step; }
};

/// The values may be rounded, by up to 5 % of the spacing.
GridLines grid_lines(Vector values, const std::string& name) {
  std::sort(values.begin(), values.end());
  const Eigen::Index n = values.size();
  const double range = values[n - 1] - values[0];
  const Eigen::ArrayXd gaps = values.tail(n - 1) - values.head(n - 1);
  const int size = range > 0 ? static_cast<int>((gaps > gaps.maxCoeff() / 8).count()) + 1 : 1;
  if (size < 4) throw BadInput("the grid needs at least 4 values of " + name);
  const GridLines lines{values[0], range / (size - 1), size};
  for (const double value : values) {
    if (std::abs(lines.index(value) - std::round(lines.index(value))) <= 0.05) continue;
    throw BadInput(joined({"the grid is ragged: the values of ", name,
                           " are not evenly spaced, see ", short_text(value, 7)},
                          ""));
  }
  return lines;
}

void require_span(const GridLines& lines, double low, double high, const std::string& rule) {
  const double last = lines.at(lines.size - 1);
  if (std::max(std::abs(lines.first - low), std::abs(last - high)) <= 1.01 * lines.step) return;
  throw BadInput("the grid runs from " + short_text(lines.first) + " to " + short_text(last) +
                 ", but in this case's scaled units " + rule +
                 "; if it is in metres or millimetres, say so with --table-unit or in the header, "
                 "as in x [m]");
}

/// The row of the table at each point of the grid.
Eigen::MatrixXi rows_by_point(const Matrix& table, const GridLines& xs, const GridLines& ys) {
  const auto place = [&](int i, int j) {
    return "(x, y) = (" + short_text(xs.at(i), 7) + ", " + short_text(ys.at(j), 7) + ")";
  };
  if (Eigen::Index{xs.size} * ys.size > 2 * table.rows()) {
    throw BadInput("the grid is ragged: most pairs of an x and a y have no row");
  }
  Eigen::MatrixXi rows = Eigen::MatrixXi::Constant(xs.size, ys.size, -1);
  for (int row = 0; row < table.rows(); ++row) {
    const int i = static_cast<int>(std::lround(xs.index(table(row, 0))));
    const int j = static_cast<int>(std::lround(ys.index(table(row, 1))));
    if (rows(i, j) >= 0) throw BadInput("the grid is ragged: two rows have " + place(i, j));
    rows(i, j) = row;
  }
  int i = 0;
  int j = 0;
  if (rows.minCoeff(&i, &j) < 0) throw BadInput("the grid is ragged: no row has " + place(i, j));
  return rows;
}

/// The two lines around x, each with its weight.
std::array<std::pair<int, double>, 2> around(const GridLines& lines, double x) {
  double index = std::clamp(lines.index(x), 0.0, lines.size - 1.0);
  if (std::abs(index - std::round(index)) < 0.05) index = std::round(index);
  const int i = std::min(static_cast<int>(index), lines.size - 2);
  return {{{i, i + 1 - index}, {i + 1, index - i}}};
}

Statistics on_cells(const Case& c, const Matrix& table) {
  const GridLines xs = grid_lines(table.col(0), "x");
  const GridLines ys = grid_lines(table.col(1), "y");
  const Eigen::MatrixXi rows = rows_by_point(table, xs, ys);
  const bool half = xs.first > -c.width / 4;
  require_span(xs, half ? 0 : -c.width / 2, c.width / 2,
               "x runs from the axis to ±" + short_text(c.width / 2));
  require_span(ys, 0, c.height, "y runs from 0 to " + short_text(c.height));
  if (table.col(2).minCoeff() < -0.01 || table.col(2).maxCoeff() > 1.01) {
    throw BadInput("the column F must lie from 0 to 1");
  }

  const int nx = static_cast<int>(std::lround(c.width / xs.step));
  const int ny = static_cast<int>(std::lround(c.height / ys.step));
  const Grid grid{nx, ny, c.width / nx, c.height / ny};
  Block block{1, Eigen::ArrayXXd::Zero(nx * ny, moment_count)};
  for (int cell = 0; cell < nx * ny; ++cell) {
    const int row = cell / nx;
    const double x = grid.x(cell % nx + 0.5);
    for (const auto& [i, by_x] : around(xs, half ? std::abs(x) : x)) {
      for (const auto& [j, by_y] : around(ys, grid.y(row + 0.5))) {
        block.integrals.row(cell) += by_x * by_y * table.row(rows(i, j)).tail(moment_count).array();
      }
    }
    for (const Moment odd : {Moment::u, Moment::uv, Moment::Fu, Moment::Fuv}) {
      if (half && x < 0) block.integrals(cell, static_cast<int>(odd)) *= -1;
    }
  }
  return {grid, 0, 1, {block}};
}

/// ⟨uu⟩ ≥ ⟨u⟩² and ⟨F⟩⟨Fuu⟩ ≥ ⟨Fu⟩², and so for v. The margins allow for rounded values.
void require_mean_squares(const Matrix& table, const std::vector<int>& lines) {
  using enum Moment;
  const auto mean = [&](Moment m) { return table.col(2 + static_cast<int>(m)).array(); };
  const double rounding = 0.01 * (mean(u).square() + mean(v).square()).maxCoeff();
  for (const auto& [first, second] : {std::pair{u, uu}, {v, vv}, {Fu, Fuu}, {Fv, Fvv}}) {
    Eigen::ArrayXd product = mean(second);
    if (first == Fu || first == Fv) product *= mean(F);
    int row = 0;
    if ((0.9 * mean(first).square() - product).maxCoeff(&row) <= rounding) continue;
    const auto name = [](Moment moment) {
      return std::string(moment_names[static_cast<int>(moment)]);
    };
    throw BadInput("in line " + std::to_string(lines[row]) + ", " + name(second) +
                   " is too small for the square of " + name(first) +
                   "; covariances were probably given, but efs needs the means of the products, "
                   "such as uu = ⟨u′u′⟩ + ⟨u⟩²");
  }
}

std::vector<Column> columns_with_units(const Case& c) {
  std::vector<Column> columns{{"x", length_units(c)}, {"y", length_units(c)}};
  for (const std::string name : moment_names) columns.push_back({name, units_of_column(name, c)});
  return columns;
}

}  // namespace

std::string statistics_csv(const Averages& averages) {
  const Grid& grid = averages.grid();
  std::array<CellArray, moment_count> means;
  for (int m = 0; m < moment_count; ++m) means[m] = averages.mean(static_cast<Moment>(m));
  std::string text = "x,y," + joined({moment_names.begin(), moment_names.end()}, ",") + "\n";
  text.reserve(std::size_t{20} * (2 + moment_count) * grid.nx * grid.ny);
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = 0; i < grid.nx; ++i) {
      text += short_text(grid.x(i + 0.5), 12) + "," + short_text(grid.y(j + 0.5), 12);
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

bool is_table(const Path& path) {
  std::string magic(8, ' ');
  std::error_code error;  // what is read from a pipe is gone, so that is a table
  if (is_regular_file(path, error))
    std::ifstream(path, std::ios::binary).read(magic.data(), std::ssize(magic));
  return path.extension() != ".bin" && magic != "EFSSTATS" && magic != "EFSCHECK";
}

Statistics read_statistics_table(const Case& c, const Path& path, const Log& log) {
  const auto [table, lines] =
      read_columns(read_file(path, largest_table), path.string(), columns_with_units(c), c, log);
  try {
    require_mean_squares(table, lines);
    return on_cells(c, table);
  } catch (const BadInput& error) {
    throw BadInput(path.string() + ": " + error.what());
  }
}

}  // namespace efs
