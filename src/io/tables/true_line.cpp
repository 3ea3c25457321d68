#include "io/tables/true_line.hpp"

#include <numeric>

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

/// The liquid's volume is fixed, so a whole line passes through the depth. A part stays near it.
Verdict check_line(const Case& c, const Matrix& xy) {
  constexpr double whole_margin = 0.12;  // of the depth; the falling drops hold a few per cent
  constexpr double part_margin = 0.5;    // a deep crater; a line in inches is further off
  const bool is_column = reaches_for_lid(c, xy.col(1));
  Verdict verdict = check_positions(c, xy, is_column);
  const Eigen::ArrayXd x = xy.col(0).cwiseAbs() / (c.width / 2);
  const bool is_whole = x.minCoeff() < 0.1 && x.maxCoeff() > 0.9;
  const double nearest = std::clamp(c.depth, xy.col(1).minCoeff(), xy.col(1).maxCoeff());
  if (!is_column &&
      std::abs(nearest - c.depth) > (is_whole ? whole_margin : part_margin) * c.depth) {
    verdict.doubt = "the line comes no nearer to the pool's depth, " + short_text(c.depth) +
                    ", than y = " + short_text(nearest) +
                    "; check the depth and the unit, and that y points up from the floor";
  }
  return verdict;
}

/// By x. Points with the same x go towards the wall, that is downwards from a column.
TrueLine sorted_by_x(const TrueLine& line) {
  std::vector<int> order(line.x.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int i) {
    return std::pair(line.x[i], line.x[i] < 0 ? line.y[i] : -line.y[i]);
  });
  return {{line.x(order), line.y(order), line.error(order)}, line.is_of_a_run};
}

/// Those of x, of the height and of its error.
Fields columns_of_line(const Case& c, const TableFile& table, const Log& log) {
  const std::map<std::string, std::string>& chosen = table.flags.columns;
  const int area = table.place_of("y_area");
  const bool takes_area = c.true_line == LineKind::area && !chosen.contains("y") &&
                          (area >= 0 || chosen.contains("y_area"));
  if (takes_area && table.place_of("y") >= 0)
    log("The line is y_area; --true-line half would take y");
  const bool is_area = takes_area || (area >= 0 && area == table.place_of("y"));
  const bool has_own_errors = chosen.contains("error_area") ||
                              (table.place_of("error_area") >= 0 && !chosen.contains("error"));
  return {"x", takes_area ? "y_area" : "y", is_area && has_own_errors ? "error_area" : "error"};
}

}  // namespace

bool reaches_for_lid(const Parameters& c, const Vector& heights) {
  return heights.maxCoeff() > (c.depth + c.height) / 2;
}

TrueLine read_line(const Case& c, const std::string& bytes, const std::string& file_name,
                   const TableOptions& options) {
  TableFile table(bytes, file_name, {"x", "y", "y_area", "error", "error_area"}, c, options,
                  most_points);
  table.read(columns_of_line(c, table, options.note));
  table.warn(table.convert({0, 1}, [&](const Matrix& xy) { return check_line(c, xy); }));
  table.finish();
  TrueLine line{{table.values.col(0), table.values.col(1), table.values.col(2)},
                table.has_name("y") && table.has_name("y_area") && table.has_name("error_area")};

  TrueLine sorted = sorted_by_x(line);
  if (line.x == sorted.x || line.x == sorted.x.reverse()) return sorted;
  const bool is_column = reaches_for_lid(c, line.y);
  const double detail = finest_detail * c.width;
  const bool is_in_order = first_reversal(c, line.points(), detail) < 0;
  // The repeats of a pool's surface may scatter.
  const double scatter = is_column ? detail : widest_scatter * c.width;
  if (!is_in_order && first_reversal(c, sorted.points(), scatter) < 0) return sorted;
  const int row = is_in_order ? -1 : first_reversal(c, line.points(), detail, true);
  if (row < 0) return is_column ? line : sorted;
  table.refuse(BadLine(table.lines[row], "the line turns back in row " + std::to_string(row + 1) +
                                             ", and sorting by x would make a zigzag; "
                                             "give the points of one line, in order along it"));
}

}  // namespace efs
