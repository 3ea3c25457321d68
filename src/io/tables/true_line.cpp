#include "io/tables/true_line.hpp"

#include <numeric>

#include "io/tables/columns.hpp"

namespace efs {
namespace {

constexpr int most_points = 100000;       // each is measured against every edge of a surface
constexpr double widest_scatter = 0.125;  // of the width; points further apart are of two lines

/// The first point at which a path turns back on itself, or -1. Steps below `noise` do not count,
/// nor does a jump to the other side of a column, nor with `repeats` one back to the start.
int first_reversal(const Case& c, const Points& path, double noise, bool repeats = false) {
  constexpr double sharp_turn = -0.5;  // the cosine of 120°, so that a square corner passes
  const auto from_start = [&](int i) { return (path.col(i) - path.col(0)).norm(); };
  int corner = 0;
  Point heading = Point::Zero();
  for (int i = 1; i < path.cols(); ++i) {
    const Point step = path.col(i) - path.col(corner);
    if (step.norm() < noise) continue;
    const bool jumps = is_jump(path.col(corner), path.col(i), c.depth, c.height) ||
                       (repeats && from_start(i) < from_start(corner) / 4);
    if (!jumps && heading.dot(step.normalized()) < sharp_turn) return i;
    heading = jumps ? Point(0, 0) : step.normalized();
    corner = i;
  }
  return -1;
}

bool reaches_for_lid(const Case& c, const MeanSurface& line) {
  return line.y.maxCoeff() > (c.depth + c.height) / 2;
}

/// Why the line seems to be in other units than the box; empty if it does not.
std::string misfit(const Case& c, const MeanSurface& line) {
  constexpr double rounding = 1.01;     // a point on a wall may be written a little beyond it
  constexpr double narrowest = 0.006;   // of the width; in metres, x reaches 0.005 of it
  constexpr double shallowest = 0.125;  // of the depth, so that a factor of ten shows
  const double span = line.x.maxCoeff() - line.x.minCoeff();
  const bool outside = line.x.cwiseAbs().maxCoeff() > rounding * c.width / 2 ||
                       line.y.minCoeff() < 0 || line.y.maxCoeff() > rounding * c.height;
  const bool small = (span > 0 && line.x.cwiseAbs().maxCoeff() < narrowest * c.width &&
                      !reaches_for_lid(c, line)) ||
                     line.y.maxCoeff() < shallowest * c.depth;
  if (!outside && !small) return "";
  return std::string(outside ? "the line lies outside the box" : "the line does not span the box") +
         ": it has x from " + short_text(line.x.minCoeff()) + " to " +
         short_text(line.x.maxCoeff()) + " and y from " + short_text(line.y.minCoeff()) + " to " +
         short_text(line.y.maxCoeff()) + ", but in this case's unit of " +
         short_text(100 * c.length_unit) + " cm, x runs from the axis to ±" +
         short_text(c.width / 2) + ", and y from 0 to " + short_text(c.height) +
         "; if it is in metres or millimetres, say so with --table-unit or in the header, as in x "
         "[mm]; --columns chooses other columns";
}

}  // namespace

TrueLine read_line(const Case& c, const std::string& bytes, const std::string& file_name,
                   const Log& log) {
  const UnitFactors lengths = length_units(c);
  std::vector<Column> columns{{"x", lengths}, {"y", lengths, true}, {"error", lengths, true, true}};
  if (c.true_line == LineKind::area && !chosen_columns(c).contains("y")) {
    columns.insert(columns.end(), {{"y_area", lengths, true}, {"error_area", lengths, true, true}});
  }
  const auto [table, lines] = read_columns(bytes, file_name, columns, c, log, most_points);
  const bool by_area = table.cols() > 3 && !table.col(3).array().isNaN().all();
  if (by_area && log) log("The line is y_area; --true-line half would take y");
  TrueLine line{{table.col(0), table.col(by_area ? 3 : 1), table.col(by_area ? 4 : 2)}, by_area};

  if (line.y.array().isNaN().all())
    throw BadInput(file_name + ": it has no values in a column y; --columns can name one");
  for (int i = 0; i < count(lines); ++i) {
    if (!std::isnan(line.y[i])) continue;
    throw BadInput(file_name + ":" + std::to_string(lines[i]) + ": column " +
                   (by_area ? "y_area" : "y") + ": the value is missing");
  }
  if (const std::string cause = misfit(c, line); !cause.empty()) {
    throw BadInput(file_name + ": " + cause);
  }

  const Vector steps = line.x.tail(count(lines) - 1) - line.x.head(count(lines) - 1);
  if ((steps.array() >= 0).all() || (steps.array() <= 0).all()) return line;
  const double detail = finest_detail * c.width;
  if (first_reversal(c, line.points(), detail) < 0) return line;
  // A pool's surface is sorted by x, and its repeats may scatter. A column must come in order.
  std::vector<int> order(line.x.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) { return std::pair(line.x[i], line.y[i]); });
  TrueLine sorted{{line.x(order), line.y(order), line.error(order)}, line.is_of_a_run};
  const double scatter = reaches_for_lid(c, line) ? detail : widest_scatter * c.width;
  if (first_reversal(c, sorted.points(), scatter) < 0) return sorted;
  const int row = first_reversal(c, line.points(), detail, true);
  if (row < 0) return line;
  throw BadInput(file_name + ":" + std::to_string(lines[row]) + ": the line turns back in row " +
                 std::to_string(row + 1) + ", and sorting by x would make a zigzag; " +
                 "give the points of one line, in order along it");
}

}  // namespace efs
