#include "study/fit/fit_trials.hpp"

#include "closure/passes/passes.hpp"

namespace efs {

FitTrials::FitTrials(Workbench& bench, const std::vector<TrueCase>& set,
                     std::vector<NumericKey> keys, double flow_weight)
    : bench_(bench), set_(set), keys_(std::move(keys)), flow_weight_(flow_weight) {
  for (int k = 0; k < count(set); ++k) {
    group_starts.push_back(group_starts.back() + count(set[k].line.x));
    if (flow_rows(k) > 0) group_starts.push_back(group_starts.back() + flow_rows(k));
    case_starts.push_back(group_starts.back());
  }
}

int FitTrials::flow_rows(int k) const {
  return flow_weight_ > 0 && set_[k].flow ? count(set_[k].flow->velocity) : 0;
}

Setup FitTrials::setup(const Vector& values, int k) const {
  return bench_.checked(changed(set_[k].setup, named_values(keys_, values)));
}

Result FitTrials::solve(const Vector& values, int k) const {
  stop_if_interrupted();
  try {
    Result result = bench_.solve(setup(values, k));
    if (result.ending.reason == End::interrupted) throw Interrupted();  // no fault of these values
    return result;
  } catch (const BadInput& refusal) {
    return {{Solution{.ending = {End::breakdown, refusal.what()},
                      .surface = flat_pool(set_[k].setup)}}};
  }
}

Vector FitTrials::surface_residual(const Surface& surface, int k) const {
  const SurfaceError error = set_[k].surface_error(surface);
  return error.weights.cwiseSqrt().cwiseProduct(error.distances) / count(set_);
}

Vector FitTrials::flow_residual(const SteadyFlow& flow, int k) const {
  return flow_weight_ * set_[k].flow->residuals(flow) / count(set_);
}

// The residuals are cheap, so they are differenced along each sensitivity.
Matrix FitTrials::jacobian(const Vector& values, const Result& result, int k) const {
  constexpr double shift = 1e-7;   // of the width, or of the solution
  constexpr double tiny = 1e-150;  // keeps the step finite for a key that has no effect
  const Setup c = setup(values, k);
  const Iterate& here = *result.last;
  std::vector<NumericKey> keys = keys_;
  for (int j = 0; j < count(keys); ++j) keys[j].value = values[j];
  const auto rates = sensitivities(bench_, c, here, keys);
  const Vector distances = surface_residual(result.surface, k);
  const Vector of_flow = flow_rows(k) > 0 ? flow_residual(*result.flow, k) : Vector();

  Matrix columns(distances.size() + of_flow.size(), values.size());
  for (int j = 0; j < count(rates); ++j) {
    const std::vector<Points>& curves = rates[j].curves;
    const double step = shift * c->width / (curves[0].norm() + curves.back().norm() + tiny);
    Surface moved = result.surface;
    for (int i = 0; i < count(moved); ++i) moved[i].points += step * curves[i];
    columns.col(j).head(distances.size()) = (surface_residual(moved, k) - distances) / step;
    if (of_flow.size() == 0) continue;

    const double flow_step = shift * packed(here).norm() / (rates[j].solution.norm() + tiny);
    const Iterate there = unpacked(packed(here) + flow_step * rates[j].solution, here);
    const SteadyFlow flow{NodalFields(there.flow())};
    columns.col(j).tail(of_flow.size()) = (flow_residual(flow, k) - of_flow) / flow_step;
  }
  return columns;
}

Evaluation FitTrials::operator()(const Vector& values) const {
  const auto results = std::make_shared<std::vector<Result>>(set_.size());
  Vector all = Vector::Constant(case_starts.back(), unknown);
  bench_.workers.run(count(set_), [&](int k) {
    const Result& result = (*results)[k] = solve(values, k);
    if (!result.converged()) return bench_.log(set_[k].name + ": " + result.ending.cause);
    all.segment(case_starts[k], set_[k].line.x.size()) = surface_residual(result.surface, k);
    if (const int n = flow_rows(k); n > 0 && result.flow)
      all.segment(case_starts[k + 1] - n, n) = flow_residual(*result.flow, k);
  });
  if (!all.allFinite()) return {};
  return {all, [this, values, results] {
            Matrix J(case_starts.back(), values.size());
            bench_.workers.run(count(set_), [&](int k) {
              J.middleRows(case_starts[k], case_starts[k + 1] - case_starts[k]) =
                  jacobian(values, (*results)[k], k);
            });
            return J;
          }};
}

Vector FitTrials::noise(const std::vector<Surface>& surfaces) const {
  Vector sizes(case_starts.back());
  for (int k = 0; k < count(set_); ++k) {
    const SurfaceError error = set_[k].surface_error(surfaces[k]);
    const Vector& errors = set_[k].errors.values;
    auto of_line = sizes.segment(case_starts[k], error.weights.size());
    of_line = error.weights.cwiseSqrt();
    if (errors.size() > 0) of_line.array() *= errors.array();
    if (const int n = flow_rows(k); n > 0)
      sizes.segment(case_starts[k + 1] - n, n) = set_[k].flow->scale.replicate(2, 1);
  }
  return sizes;
}

}  // namespace efs
