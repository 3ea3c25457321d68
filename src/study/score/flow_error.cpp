#include "study/score/flow_error.hpp"

#include <numeric>

#include "paper/2b_averaging/beyond/mean_flow.hpp"

namespace efs {
namespace {

/// The samples in the right half. A point and its mirror image, or a repeat, become one.
FlowSamples in_right_half(const FlowSamples& samples) {
  const double same_place = 1e-5 * samples.points.cwiseAbs().maxCoeff();  // as tables are rounded
  using Sums = Eigen::Matrix<double, 6, 1>;                               // of x, y, u, v, F and 1
  std::map<std::pair<long, long>, Sums> places;
  for (int k = 0; k < count(samples.fraction); ++k) {
    const Point p = samples.points.col(k);
    const Point v = samples.velocity.col(k);
    const std::pair place(std::lround(p.y() / same_place),
                          std::lround(std::abs(p.x()) / same_place));
    places.try_emplace(place, Sums::Zero()).first->second +=
        Sums(std::abs(p.x()), p.y(), p.x() < 0 ? -v.x() : v.x(), v.y(), samples.fraction[k], 1);
  }
  Matrix means(6, places.size());
  for (int k = 0; const auto& [place, sums] : places) means.col(k++) = sums / sums[5];
  return {means.topRows(2), means.middleRows(2, 2), means.row(4)};
}

/// How far each point is, along the axis d, from the nearest one that lies more in that direction
/// than across it. If there is none, the points are on one line, and it is the mean of the others.
Eigen::ArrayXd spacing_along(const Points& points, int d) {
  constexpr double diagonal =
      0.99;  // takes in the diagonal of a square grid, however it is rounded
  const int n = static_cast<int>(points.cols());
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int k) { return points(d, k); });
  Eigen::ArrayXd spacing = Eigen::ArrayXd::Constant(n, infinity);
  for (int i = 0; i < n; ++i) {
    double& nearest = spacing[order[i]];
    for (const int stride : {1, -1}) {
      for (int j = i + stride; j >= 0 && j < n; j += stride) {
        const Point step = (points.col(order[j]) - points.col(order[i])).cwiseAbs();
        if (step[d] >= nearest) break;
        if (step[d] >= diagonal * step[1 - d]) nearest = step[d];
      }
    }
  }
  const auto found = spacing.isFinite();
  return found.select(
      spacing,
      found.any() ? found.select(spacing, 0).sum() / static_cast<double>(found.count()) : 1);
}

}  // namespace

// Each point stands for a rectangle that reaches to its neighbours. So a table that is dense near
// the surface gives the same error as an even one.
TrueFlow::TrueFlow(const FlowSamples& samples) {
  const FlowSamples half = in_right_half(samples);
  const Eigen::ArrayXd x = half.points.row(0);
  const double round_off = 1e-9 * x.maxCoeff();
  const Eigen::ArrayXd across = spacing_along(half.points, 0);
  // A point's mirror image is a neighbour too, and a point on the axis has only half a rectangle.
  const Vector all_areas =
      (x > round_off).select(across.min(2 * x), across / 2) * spacing_along(half.points, 1);
  std::vector<int> liquid;
  for (int k = 0; k < count(x); ++k) {
    if (half.fraction[k] > mostly_liquid) liquid.push_back(k);
  }
  points = half.points(Eigen::indexing::all, liquid);
  velocity = half.velocity(Eigen::indexing::all, liquid);
  const Vector areas = all_areas(liquid);
  if (!(areas.dot(velocity.colwise().squaredNorm()) > 0))
    throw BadInput(
        "once the two halves of the box are averaged, the true flow has no liquid that moves");
  scale = (areas / areas.dot(velocity.colwise().squaredNorm())).cwiseSqrt();
}

Vector TrueFlow::residuals(const SteadyFlow& flow) const {
  Points difference(2, points.cols());
  for (int k = 0; k < points.cols(); ++k)
    difference.col(k) = scale[k] * (flow.at(points.col(k)).head<2>() - velocity.col(k));
  return difference.transpose().reshaped();
}

std::optional<TrueFlow> true_flow(const Statistics& statistics) {
  const FlowSamples samples = flow_samples(Averages(statistics));
  return has_liquid_flow(samples) ? std::optional<TrueFlow>(samples) : std::nullopt;
}

double flow_standard_error(const Statistics& statistics) {
  const FlowSamples whole = flow_samples(Averages(statistics));
  const Vector in_liquid = (whole.fraction.array() > mostly_liquid).cast<double>();
  const Matrix errors = standard_errors(statistics, [&](int b) -> Matrix {
    return flow_samples(without_block(statistics, b)).velocity - whole.velocity;
  });
  return (errors * in_liquid.asDiagonal()).norm() /
         (whole.velocity * in_liquid.asDiagonal()).norm();
}

}  // namespace efs
