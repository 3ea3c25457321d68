#include "io/tables/statistics_table.hpp"

#include <fstream>

#include "io/tables/table_checks.hpp"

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

/// The grid covers the box or its right half, to within a step.
Verdict check_grid(const Case& c, const Matrix& xy) {
  const GridLines xs = grid_lines(xy.col(0), "x");
  const GridLines ys = grid_lines(xy.col(1), "y");
  const auto spans = [](const GridLines& lines, double low, double high) {
    return std::max(std::abs(lines.first - low), std::abs(lines.at(lines.size - 1) - high)) <=
           1.01 * lines.step;
  };
  if (spans(xs, xs.first > -c.width / 4 ? 0 : -c.width / 2, c.width / 2) && spans(ys, 0, c.height))
    return {};
  return {"the grid runs from (" + short_text(xs.first) + ", " + short_text(ys.first) + ") to (" +
          short_text(xs.at(xs.size - 1)) + ", " + short_text(ys.at(ys.size - 1)) +
          "), but in this case's scaled units x runs from the axis to ±" + short_text(c.width / 2) +
          ", and y from 0 to " + short_text(c.height)};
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

/// Chooses the units of the moments. Each group is checked by the speed that it stands for: the
/// velocity itself, the root of uu + vv, or the root of the pressure's change over the pool.
void convert_moments(TableFile& table, const Case& c) {
  using enum Moment;
  int in_pool = 0;
  const double least_F = mostly_liquid * table.values.col(2).maxCoeff(&in_pool);
  const std::vector<std::vector<Moment>> groups{
      {u, v}, {Fu, Fv}, {uu, vv, uv}, {Fuu, Fvv, Fuv}, {p}};
  for (const std::vector<Moment>& moments : groups) {
    std::vector<int> group(moments.size());
    std::ranges::transform(moments, group.begin(),
                           [](Moment m) { return 2 + static_cast<int>(m); });
    if (table.values(Eigen::indexing::all, group).isZero(0)) continue;  // in any unit
    const bool is_p = moments[0] == p;
    const double least = is_p ? std::sqrt(scaled_physics(c).gravity * c.depth) : drain_speed(c);
    table.warn(table.convert(group, [&](const Matrix& values) {
      std::vector<double> speeds;
      for (int k = 0; k < values.rows(); ++k) {
        const double speed = is_p ? std::sqrt(std::abs(values(k, 0) - values(in_pool, 0)))
                             : count(group) == 2 ? values.row(k).norm()
                                                 : std::sqrt(values(k, 0) + values(k, 1));
        if (table.values(k, 2) > least_F && speed > 0) speeds.push_back(speed);
      }
      if (check_speeds(c, speeds, least).fault.empty()) return Verdict{};
      return Verdict{.doubt = std::string("the values of ") + moment_names[group[0] - 2] +
                              " are far too large or too small for the case; check their unit"};
    }));
  }
}

}  // namespace

bool is_table(const Path& path) {
  std::string magic(8, ' ');
  std::error_code error;  // what is read from a pipe is gone, so that is a table
  if (is_regular_file(path, error))
    std::ifstream(path, std::ios::binary).read(magic.data(), std::ssize(magic));
  return path.extension() != ".bin" && magic != "EFSSTATS" && magic != "EFSCHECK";
}

Statistics read_statistics_table(const Case& c, const Path& path, const Log& log) {
  Fields names{"x", "y"};
  names.insert(names.end(), moment_names.begin(), moment_names.begin() + moment_count);
  const auto warn = [&](const std::string& text) { log("warning: " + text); };
  TableFile table(read_file(path, largest_table), path.string(), names, c, {log, warn});
  table.read(names);
  table.convert({2}, [](const Matrix&) { return Verdict{}; });
  table.convert({0, 1}, [&](const Matrix& xy) { return check_grid(c, xy); });
  convert_moments(table, c);
  table.finish();
  try {
    require_mean_squares(table.values, table.lines);
    return on_cells(c, table.values);
  } catch (const BadInput& error) {
    table.refuse(error);
  }
}

}  // namespace efs
