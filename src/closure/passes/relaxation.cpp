#include "closure/passes/relaxation.hpp"

#include "closure/passes/packed_solution.hpp"
#include "numerics/spline.hpp"

namespace efs {
namespace {

constexpr int anderson_restart = 12;  // passes; much older ones mislead it
/// So many passes in a row with a residual above `wild_residual` oscillate too widely for
/// Anderson's method, which is linear. They need a smaller factor of under-relaxation.
constexpr int most_wild_passes = 4;
constexpr double wild_residual = 0.5;
constexpr double least_factor = 0.05;  // with less, the passes that are allowed would not suffice
constexpr int most_backtracks = 3;
constexpr double least_progress = 0.9;  // a residual over the one before; more is no progress

/// The iterate's mesh and flow, moved to the shape of that surface.
Iterate moved_to(const Surface& shape, const Iterate& iterate) {
  Surface surface = iterate.control.surface;
  for (int c = 0; c < count(surface); ++c) {
    const Vector old_s = shape[c].arclength();
    const Vector s = surface[c].arclength();
    const CurveSpline spline(old_s / old_s.maxCoeff(), shape[c].points);
    for (int i = 0; i < count(s); ++i) surface[c].points.col(i) = spline(s[i] / s.maxCoeff());
  }
  return {iterate.discretisation, iterate.mesh_moved_to(surface), iterate.state};
}

}  // namespace

void Relaxation::update(const Iterate& output) {
  remeshed_ = output.discretisation != input_.discretisation;
  if (remeshed_) input_ = moved_to(input_.control.surface, output);
  const Vector picard_step = packed(output) - packed(input_);
  const Vector sizes = convergence_scales(output).cwiseMax(convergence_scales(input_));
  const double before =
      std::exchange(residual_, picard_step.cwiseQuotient(sizes).lpNorm<Eigen::Infinity>());
  if (remeshed_ || units_.size() == 0) {  // Anderson's method needs vectors on one mesh
    anderson_ = {};
    units_ = sizes;
  }
  if (residual_ > least_progress * before) {
    // Without that method, only under-relaxation damps an oscillation.
    if (remeshed_) factor_ = std::max(factor_ / 2, least_factor);
    has_stalled_ = has_stalled_ || !remeshed_;
  }
  wild_passes_ = residual_ > wild_residual && !remeshed_ ? wild_passes_ + 1 : 0;
  if (wild_passes_ == most_wild_passes && factor_ > least_factor) {
    factor_ = std::max(factor_ / 2, least_factor);
    wild_passes_ = 0;
    updates_ = 0;
    anderson_ = {};
  }
  if (++updates_ % anderson_restart == 0) anderson_.forget();

  step_ = units_.cwiseProduct(anderson_.step(factor_ * picard_step.cwiseQuotient(units_)));
  if (unpacked(packed(input_) + step_, output).mesh.least_angle() <= 0) {  // it folds the mesh
    step_ = picard_step;
    anderson_ = {};
  }
  input_ = unpacked(packed(input_) + step_, output);
}

bool Relaxation::backtrack() {
  if (step_.size() == 0 || ++backtracks_ > most_backtracks) return false;
  step_ /= 2;
  input_ = unpacked(packed(input_) - step_, input_);
  anderson_ = {};
  return true;
}

}  // namespace efs
