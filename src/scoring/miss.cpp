#include "scoring/miss.hpp"

#include <algorithm>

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

Miss::Miss(const MeanSurface& line, const Surface& surface, double longest_step) {
  constexpr double least_length = 1e-100;  // so that points on a line of no length count alike
  const Curve& right = surface[0];
  const double pool = right.points(1, right.edges());
  const double lid = right.open_to.value_or(right.points(1, 0));
  const Points points = line.points();
  std::vector<double> found{distance_to(surface, points.col(0))};
  std::vector<double> lengths{least_length};
  for (int i = 1; i < points.cols(); ++i) {  // the trapezoidal rule
    const Point step = points.col(i) - points.col(i - 1);
    double length = right.has_lip() ? step.norm() : std::abs(step.x());
    if (is_jump(points.col(i - 1), points.col(i), pool, lid)) length = 0;
    const int parts = std::max(1, static_cast<int>(std::ceil(length / longest_step)));
    for (int left = parts - 1; left >= 0; --left) {
      found.push_back(distance_to(surface, points.col(i) - step * left / parts));
      lengths.back() += length / parts / 2;
      lengths.push_back(length / parts / 2 + least_length);
    }
  }
  distances = Vector::Map(found.data(), count(found));
  weights = Vector::Map(lengths.data(), count(lengths));
  weights /= weights.sum();
}

Surface flat_pool(const Case& c) {
  return {{(Points(2, 2) << 0, c.width / 2, c.depth, c.depth).finished(), 1, c.height}};
}

}  // namespace efs
