#include "study/score/flow_error.hpp"

#include "paper/2b_averaging/beyond/jackknife.hpp"
#include "study/score/liquid_samples.hpp"

namespace efs {

TrueFlow::TrueFlow(const FlowSamples& samples) {
  Points outwards = samples.velocity;
  outwards.row(0) = (samples.points.row(0).array() < 0).select(-outwards.row(0), outwards.row(0));
  const LiquidSamples liquid(samples.points, outwards, samples.fraction);
  const double sum_of_squares = liquid.areas.dot(liquid.values.colwise().squaredNorm());
  scale = (liquid.areas / sum_of_squares).cwiseSqrt();
  if (!std::isnormal(sum_of_squares) || !scale.allFinite())
    throw BadInput(
        "once the two halves of the box are averaged, the true flow has no liquid that moves");
  points = liquid.points;
  velocity = liquid.values;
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
