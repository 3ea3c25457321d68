#include "study/miss.hpp"

#include <numeric>

#include "numerics/spline.hpp"

namespace efs {
namespace {

/// Vertical, or to a column the shortest. Positive where the point lies in the gas.
double distance_to(const Surface& surface, Point p) {
  if (surface.size() == 1 && surface[0].points(0, 0) >= 0) p.x() = std::abs(p.x());
  double least = infinity;
  for (const Curve& curve : surface) {
    const double distance =
        curve.has_lip() ? curve.signed_distance(p)
                        : p.y() - interpolate(curve.points.row(0), curve.points.row(1), p.x());
    if (std::abs(distance) < std::abs(least)) least = distance;
  }
  return least;
}

}  // namespace

// The trapezoidal rule, with two changes. Rows that all but coincide share one point's weight. And
// a step counts for the finest detail at most, since nothing is known of the line within a gap.
Miss::Miss(const MeanSurface& line, const Surface& surface)
    : rows(line.x.size()), distances(line.x.size()), weights(line.x.size()) {
  constexpr double least_length = 1e-100;  // so that points on a line of no length count alike
  // Lengths are taken along x, unless the line or the surface has a column.
  constexpr double at_lid = 0.99;
  const bool by_arc =
      surface[0].has_lip() || line.y.maxCoeff() > at_lid * surface[0].open_to.value_or(0);
  const double longest_step = finest_detail * 2 * surface[0].points(0, surface[0].edges());
  const Points points = line.points();
  const int n = count(rows);
  std::iota(rows.begin(), rows.end(), 0);
  if (!by_arc || std::ranges::is_sorted(line.x) || std::ranges::is_sorted(line.x, std::greater())) {
    std::ranges::sort(rows, {}, [&](int i) {
      return std::pair(line.x[i], line.x[i] < 0 ? line.y[i] : -line.y[i]);
    });
  }
  const auto apart = [&](int i, int j) {
    const Point step =
        points.col(rows[std::clamp(j, 0, n - 1)]) - points.col(rows[std::clamp(i, 0, n - 1)]);
    return std::min(by_arc ? step.norm() : std::abs(step.x()), longest_step);
  };
  for (int first = 0, end = 0; first < n; first = end) {
    double length = least_length + apart(first - 1, first) / 2;
    while (++end < n && apart(first, end) < longest_step / 8) length += apart(end - 1, end);
    weights.segment(first, end - first)
        .setConstant((length + apart(end - 1, end) / 2) / (end - first));
  }
  weights /= weights.sum();
  for (int i = 0; i < n; ++i) distances[i] = distance_to(surface, points.col(rows[i]));
}

std::pair<Vector, std::string> precision_of(const MeanSurface& line) {
  std::vector<double> given;
  std::ranges::copy_if(line.error, std::back_inserter(given),
                       [](double error) { return error > 0; });
  if (given.empty()) return {Vector::Ones(line.x.size()), ""};
  std::ranges::sort(given);
  const double floor = given[given.size() / 4];  // so that no few rows can take over
  const double median = given[given.size() / 2];
  return {line.error.unaryExpr([&](double error) {
            return square(floor / (std::isnan(error) ? median : std::max(error, floor)));
          }),
          "the rows are weighted by 1/error², where an error counts as " + short_text(floor, 3) +
              " at least (the lower quartile)" +
              (line.error.hasNaN()
                   ? ", and as " + short_text(median, 3) + " if it is missing (the median)"
                   : "")};
}

Surface flat_pool(const Case& c) {
  return {{(Points(2, 2) << 0, c.width / 2, c.depth, c.depth).finished(), 1, c.height}};
}

}  // namespace efs
