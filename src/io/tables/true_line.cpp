#include "io/tables/true_line.hpp"

#include <numeric>

#include "io/tables/columns.hpp"

namespace efs {
namespace {

constexpr int most_points = 100000;       // each is measured against every edge of a surface
constexpr double widest_scatter = 0.125;  // of the width; points further apart are of two lines

/// Whether the step from a to b is no part of the line, but a jump from one side of a column to the
/// other: it crosses the axis, and one of its ends is nearer to the lid than to the pool.
bool is_jump(const Point& a, const Point& b, double pool, double lid) {
  return a.x() * b.x() < 0 && std::max(a.y(), b.y()) > (pool + lid) / 2;
}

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

/// Those of x, of the height and of its error.
Fields columns_of_line(const Case& c, const TableFile& table, const Log& log) {
  const std::map<std::string, std::string> chosen = chosen_columns(c);
  const int area = table.place_of("y_area");
  const bool takes_area = c.true_line == LineKind::area && !chosen.contains("y") &&
                          (area >= 0 || chosen.contains("y_area"));
  if (takes_area && log && table.place_of("y") >= 0)
    log("The line is y_area; --true-line half would take y");
  const bool is_area = takes_area || (area >= 0 && area == table.place_of("y"));
  const bool has_own_errors = chosen.contains("error_area") ||
                              (table.place_of("error_area") >= 0 && !chosen.contains("error"));
  return {"x", takes_area ? "y_area" : "y", is_area && has_own_errors ? "error_area" : "error"};
}

}  // namespace

TrueLine read_line(const Case& c, const std::string& bytes, const std::string& file_name,
                   const Log& log) {
  std::vector<Column> columns;
  for (const char* name : {"x", "y", "y_area", "error", "error_area"})
    columns.push_back({name, length_units(c)});
  const TableFile table(bytes, file_name, columns, c, most_points);
  const auto [values, lines] = table.read(columns_of_line(c, table, log), log);
  TrueLine line{{values.col(0), values.col(1), values.col(2)},
                table.has_name("y") && table.has_name("y_area") && table.has_name("error_area")};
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
