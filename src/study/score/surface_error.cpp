#include "study/score/surface_error.hpp"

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

/// The length from each point to the next. It is 0 for a jump that is no part of the line: from one
/// side of a column to the other, or back to the start, to go along the line again.
Vector steps_of(const Points& points, bool by_arc, bool has_column) {
  Vector steps = Vector::Zero(points.cols() - 1);
  const auto from_start = [&](int i) { return (points.col(i) - points.col(0)).norm(); };
  for (int i = 0; i < count(steps); ++i) {
    const Point step = points.col(i + 1) - points.col(i);
    const bool jumps = (has_column && points(0, i) * points(0, i + 1) < 0) ||
                       from_start(i + 1) < from_start(i) / 4;
    steps[i] = jumps && (by_arc || has_column) ? 0 : by_arc ? step.norm() : std::abs(step.x());
  }
  return steps;
}

/// The length that belongs to each point, by the trapezoidal rule. Points that are less than
/// `same_place` apart share theirs.
Vector lengths_of(const Vector& steps, double same_place) {
  constexpr double least_length = 1e-100;  // so that points on a line of no length count alike
  const int n = count(steps) + 1;
  const auto step = [&](int i) { return i < 0 || i >= n - 1 ? 0 : steps[i]; };
  Vector lengths(n);
  for (int first = 0, end = 1; first < n; first = end++) {
    double inside = 0;
    while (end < n && inside + step(end - 1) < same_place) inside += step(end++ - 1);
    const double length = least_length + step(first - 1) / 2 + inside + step(end - 1) / 2;
    lengths.segment(first, end - first).setConstant(length / (end - first));
  }
  return lengths;
}

}  // namespace

SurfaceError::SurfaceError(const MeanSurface& line, const Surface& surface,
                           const CountedErrors& errors)
    : distances(line.x.size()) {
  // Lengths are taken along x, unless the line or the surface has a column.
  const Curve& right = surface[0];
  const double lid = right.open_to.value_or(right.points(1, 0));
  const bool has_column = line.y.maxCoeff() > (lid + right.points(1, right.edges())) / 2;
  constexpr double at_lid = 0.99;
  const bool by_arc = right.has_lip() || line.y.maxCoeff() > at_lid * lid;
  const Points points = line.points();
  const double width = 2 * right.points(0, right.edges());
  weights = lengths_of(steps_of(points, by_arc, has_column), finest_detail * width / 8);
  if (errors.values.size() > 0)
    weights.array() *= (errors.values.minCoeff() / errors.values.array()).square();
  weights /= weights.sum();
  for (int i = 0; i < count(distances); ++i) distances[i] = distance_to(surface, points.col(i));
}

CountedErrors counted_errors(const TrueLine& line, const Problem& c) {
  // Quantiles go by length, and not by rows, so that they do not depend on the sampling.
  const SurfaceError even(line, flat_pool(c));
  std::map<double, double> length_by_error;
  double length = 0;
  for (int i = 0; i < count(line.x); ++i) {
    const double error = line.error[i];
    if (std::isnan(error)) continue;
    length_by_error[error] += even.weights[i];
    length += even.weights[i];
  }
  if (length_by_error.empty()) return {};
  const auto quantile = [&](double share) {
    double below = 0;
    for (const auto& [error, its_length] : length_by_error) {
      below += its_length;
      if (below > share * length) return error;
    }
    return length_by_error.rbegin()->first;
  };

  // A run's errors are only those of its sampling, which vanish if it repeats. Its grid has more.
  constexpr double unsure_cells = 2;  // the reach of the unsteady solver's stencils
  const auto [floor, reason] = std::max<std::pair<double, std::string>>(
      {{quantile(0.25), "the lower quartile, so that no few rows take over"},
       {least_distance * c.width, "the error of a steady mesh"},
       {line.is_of_a_run ? unsure_cells * c.width / c.cells : 0, "two cells of the run's grid"}});
  const double missing = std::max(quantile(0.5), floor);
  CountedErrors errors{line.error.array().isNaN().select(missing, line.error.cwiseMax(floor))};
  const std::string least = short_text(floor, 3) + " (" + reason + ")";
  errors.note =
      errors.values.maxCoeff() == floor
          ? "the column of errors changes no weight, as none exceeds " + least
          : "the rows are weighted by 1/error², where no error counts as less than " + least;
  if (line.error.hasNaN())
    errors.note += ", and a missing one counts as " + short_text(missing, 3) + " (the median)";
  return errors;
}

SurfaceError error_against_run(const Problem& c, const Statistics& run, const Surface& surface) {
  const TrueLine line{mean_surface(c, run), true};
  return {line, surface, counted_errors(line, c)};
}

Surface flat_pool(const Problem& c) {
  return {{(Points(2, 2) << 0, c.width / 2, c.depth, c.depth).finished(), 1, c.height}};
}

}  // namespace efs
