#include "study/score/liquid_samples.hpp"

#include <map>
#include <numeric>

#include "base/interrupt.hpp"
#include "io/results/mean_files.hpp"

namespace efs {
namespace {

/// The mean of the columns that have the same place, which is in their first two rows.
Matrix merged_by_place(const Matrix& samples) {
  const double same_place = 1e-5 * samples.topRows(2).maxCoeff();  // as tables are rounded
  std::vector<std::pair<std::pair<long, long>, int>> order(samples.cols());
  for (int k = 0; k < count(order); ++k)
    order[k] = {{std::lround(samples(1, k) / same_place), std::lround(samples(0, k) / same_place)},
                k};
  std::ranges::sort(order);
  Matrix means = Matrix::Zero(samples.rows(), samples.cols());
  int places = 0;
  for (int first = 0, end = 0; first < count(order); first = end) {
    while (end < count(order) && order[end].first == order[first].first)
      means.col(places) += samples.col(order[end++].second);
    means.col(places++) /= end - first;
  }
  return means.leftCols(places);
}

/// How far each point is, along the axis d, from the nearest one that lies more in that direction
/// than across it. If there is none, the points are on one line, and it is the mean of the others.
///
/// This is the plane sweep of Guibas and Stolfi. In coordinates (a, b) along the two diagonals, q
/// lies ahead of p if both of its coordinates are greater. No point that still waits for a
/// neighbour lies ahead of another, so in the order of a, those behind a new point stand together.
Eigen::ArrayXd spacing_along(const Points& points, int d) {
  constexpr double slope = 0.99;  // takes in the diagonal of a square grid, however it is rounded
  std::vector<int> order(points.cols());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int k) { return points(d, k); });
  Eigen::ArrayXd spacing = Eigen::ArrayXd::Constant(points.cols(), infinity);
  for (const double direction : {1, -1}) {
    const auto diagonal = [&](int k, int side) {
      return direction * points(d, k) + side * slope * points(1 - d, k);
    };
    std::multimap<double, int> waiting;  // by a
    for (const int k : order) {
      stop_if_interrupted();
      const auto after = waiting.upper_bound(diagonal(k, 1));
      while (after != waiting.begin() &&
             diagonal(std::prev(after)->second, -1) <= diagonal(k, -1)) {
        const int behind = waiting.extract(std::prev(after)).mapped();
        spacing[behind] = std::min(spacing[behind], std::abs(points(d, k) - points(d, behind)));
      }
      waiting.emplace_hint(after, diagonal(k, 1), k);
    }
    std::ranges::reverse(order);
  }
  const auto found = spacing.isFinite();
  return found.select(
      spacing,
      found.any() ? found.select(spacing, 0).sum() / static_cast<double>(found.count()) : 1);
}

}  // namespace

LiquidSamples::LiquidSamples(const Points& all_points, const Matrix& all_values,
                             const Vector& fraction) {
  if (!(fraction.array() > mostly_liquid).any()) return;
  Matrix samples(3 + all_values.rows(), all_points.cols());
  samples << all_points.cwiseAbs(), fraction.transpose(), all_values;
  samples = merged_by_place(samples);
  const Points half = samples.topRows(2);
  const Eigen::ArrayXd x = half.row(0);
  const double round_off = 1e-9 * x.maxCoeff();
  const Eigen::ArrayXd across = spacing_along(half, 0);
  // A point's mirror image is a neighbour too, and a point on the axis has only half a rectangle.
  const Vector all_areas =
      (x > round_off).select(across.min(2 * x), across / 2) * spacing_along(half, 1);
  std::vector<int> liquid;
  for (int k = 0; k < count(x); ++k) {
    if (samples(2, k) > mostly_liquid) liquid.push_back(k);
  }
  points = half(Eigen::indexing::all, liquid);
  values = samples.bottomRows(all_values.rows())(Eigen::indexing::all, liquid);
  areas = all_areas(liquid);
}

}  // namespace efs
