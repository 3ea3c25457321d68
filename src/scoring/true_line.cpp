#include "scoring/true_line.hpp"

#include <algorithm>
#include <numeric>

#include "io/input/columns.hpp"
#include "numerics/text.hpp"

namespace efs {
namespace {

constexpr int most_points = 100000;  // each is measured against every edge of a surface

/// The first point at which a path turns back on itself, or -1. Finer detail counts as noise.
int first_reversal(const Case& c, const Points& path) {
  constexpr double sharp_turn = -0.5;  // the cosine of 120°, so that a square corner passes
  int corner = 0;
  Point heading = Point::Zero();
  for (int i = 1; i < path.cols(); ++i) {
    const Point step = path.col(i) - path.col(corner);
    if (step.norm() < finest_detail * c.width) continue;
    const bool jumps = is_jump(path.col(corner), path.col(i), c.depth, c.height);
    if (!jumps && heading.dot(step.normalized()) < sharp_turn) return i;
    heading = jumps ? Point(0, 0) : step.normalized();
    corner = i;
  }
  return -1;
}

/// The line sorted by x, unless that makes a zigzag, as it does of a column that overhangs.
MeanSurface sorted_if_plain(const Case& c, const MeanSurface& line) {
  std::vector<int> order(line.x.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) { return line.x[i]; });
  const MeanSurface sorted{line.x(order), line.y(order), line.error(order)};
  return first_reversal(c, sorted.points()) < 0 ? sorted : line;
}

/// Why the line seems to be in other units than the box; empty if it does not.
std::string misfit(const Case& c, const MeanSurface& line) {
  constexpr double rounding = 1.01;     // a point on a wall may be written a little beyond it
  constexpr double narrowest = 0.05;    // of the width; a line in metres covers 0.01 of it at most
  constexpr double shallowest = 0.125;  // of the depth, so that a factor of ten shows
  const double span = line.x.maxCoeff() - line.x.minCoeff();
  const bool outside = line.x.cwiseAbs().maxCoeff() > rounding * c.width / 2 ||
                       line.y.minCoeff() < 0 || line.y.maxCoeff() > rounding * c.height;
  const bool small =
      (span > 0 && span < narrowest * c.width) || line.y.maxCoeff() < shallowest * c.depth;
  if (!outside && !small) return "";
  return std::string(outside ? "the line lies outside the box" : "the line does not span the box") +
         ": it has x from " + short_text(line.x.minCoeff()) + " to " +
         short_text(line.x.maxCoeff()) + " and y from " + short_text(line.y.minCoeff()) + " to " +
         short_text(line.y.maxCoeff()) + ", but in this case's unit of " +
         short_text(100 * c.length_unit) + " cm, x runs from the axis to ±" +
         short_text(c.width / 2) + ", and y from 0 to " + short_text(c.height) +
         "; if it is in metres or millimetres, say so in the header, as in x [m] or x [mm]";
}

}  // namespace

MeanSurface read_line(const Case& c, const std::string& bytes, const std::string& file_name,
                      const Log& /*log*/) {
  const UnitFactors lengths = length_units(c);
  const auto [table, lines] =
      read_columns(bytes, file_name,
                   {{.name = "x", .units = lengths},
                    {.name = "y", .units = lengths, .optional = true},
                    {.name = "error", .units = lengths, .optional = true, .is_error = true},
                    {.name = "y_area", .units = lengths, .optional = true},
                    {.name = "error_area", .units = lengths, .optional = true, .is_error = true}});
  const bool by_area = c.true_line == "area" && !table.col(3).array().isNaN().all();
  MeanSurface line{table.col(0), table.col(by_area ? 3 : 1), table.col(by_area ? 4 : 2)};

  if (count(lines) > most_points) {
    throw BadInput(file_name + ": a surface may have " + std::to_string(most_points) + " points");
  }
  if (line.y.array().isNaN().all()) throw BadInput(file_name + ": it has no values in a column y");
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
  line = sorted_if_plain(c, line);
  const int row = first_reversal(c, line.points());
  if (row < 0) return line;
  throw BadInput(file_name + ":" + std::to_string(lines[row]) + ": the line turns back in row " +
                 std::to_string(row + 1) + ", and sorting by x would make a zigzag; " +
                 "give the points of one line, in order along it");
}

}  // namespace efs
