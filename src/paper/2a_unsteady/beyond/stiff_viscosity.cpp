#include "paper/2a_unsteady/beyond/stiff_viscosity.hpp"

#include "paper/2a_unsteady/vof_solver.hpp"

namespace efs {

/// An implicit viscous step starts from the last pressure. At t = 0 there is none, so the first
/// half step is rehearsed, and only its pressure is kept.
void VofSolver::settle_first_pressure(double half_step) {
  constexpr int rehearsals = 19;  // with the step itself, twenty passes let the pressure settle
  if (StiffViscosity::explicit_share(viscosity_, inverse_density_, half_step) >= 1) return;
  const FaceField start = state_.velocity;
  for (int k = 0; k < rehearsals; ++k) {
    accelerate(half_step);
    project(half_step);
    state_.velocity = start;
  }
}

double StiffViscosity::explicit_share(const Viscosity& viscosity, const FaceField& inverse_density,
                                      double dt) {
  const auto rate = [&](int d) {
    return (inverse_density[d] * viscosity.diagonal()[d]).maxCoeff();
  };
  const double stiffness = dt * std::max(rate(0), rate(1));
  return stiffness > 1 ? 1 / std::max(stiffness, 2.0) : 1;
}

bool StiffViscosity::accelerate(Viscosity& viscosity, const FaceField& inverse_density, double dt,
                                double share, Field& pressure, FaceField& velocity) {
  const auto add_pressure_gradient = [&](double factor) {
    for (const Axis& axis : grid_.axes()) {
      grid_.for_each(grid_.inner_faces(axis), [&](int k) {
        velocity[axis.index][k] += factor * inverse_density[axis.index][k] *
                                   (pressure[k] - pressure[k - axis.along]) / axis.h;
      });
    }
  };
  for (int d = 0; d < 2; ++d) {
    lightness_[d] = share * dt * inverse_density[d];
    inertia_[d] = (inverse_density[d] > 0).select(1 / lightness_[d], 0);
    scale_[d] = (inverse_density[d] > 0).select(1 / (inertia_[d] + viscosity.diagonal()[d]), 0);
  }
  add_pressure_gradient(-dt);
  if (!backward_euler(viscosity, velocity)) return false;

  // The pressure takes up the viscous stress of the divergence that is left. The projection alone
  // would need about ν dt/h² steps to do that.
  const Field& u = velocity[0];
  const Field& v = velocity[1];
  grid_.for_each(grid_.cells(), [&](int k) {
    pressure[k] -= viscosity.at_centres()[k] *
                   ((u[k + 1] - u[k]) / grid_.hx + (v[k + grid_.stride()] - v[k]) / grid_.hy);
  });
  add_pressure_gradient(dt);
  return true;
}

/// Replaces v by the w of inertia (w - v) = ∇·σ^μ(w): conjugate gradients, scaled with the
/// diagonal.
bool StiffViscosity::backward_euler(Viscosity& viscosity, FaceField& velocity) {
  const auto total = [](const auto& term) { return term(0).sum() + term(1).sum(); };
  boundaries_.fill_ghosts(velocity);
  residual_ = viscosity.force(velocity);
  for (Field& component : direction_) component.setZero(grid_.size());
  double last_product = 0;
  double round_off = 0;
  // The error in the velocity is at most the residual over the inertia. A mere fall of the residual
  // would not do: it hardly shows how a stiff drop moves as a whole.
  const double allowed = 1e-8 * total([&](int d) { return inertia_[d] * velocity[d].square(); });
  const auto error = [&](int d) { return lightness_[d] * residual_[d].square(); };
  for (int iteration = 0; iteration < 100 * (grid_.nx + grid_.ny); ++iteration) {
    const double product = total([&](int d) { return scale_[d] * residual_[d].square(); });
    if (iteration == 0) round_off = 1e-24 * product;
    if (!(product > round_off) || total(error) <= allowed) return true;
    const double kept = iteration == 0 ? 0 : product / last_product;
    last_product = product;
    for (int d = 0; d < 2; ++d) direction_[d] = scale_[d] * residual_[d] + kept * direction_[d];
    boundaries_.fill_ghosts(direction_);
    const FaceField& force = viscosity.force(direction_);
    const auto image = [&](int d) { return inertia_[d] * direction_[d] - force[d]; };
    const double step = product / total([&](int d) { return direction_[d] * image(d); });
    for (int d = 0; d < 2; ++d) {
      velocity[d] += step * direction_[d];
      residual_[d] -= step * image(d);
    }
  }
  return false;
}

}  // namespace efs
