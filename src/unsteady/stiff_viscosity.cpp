#include "unsteady/stiff_viscosity.hpp"

#include <cmath>

namespace efs {

bool StiffViscosity::is_needed(double dt) const {
  const auto rate = [&](int d) { return (inverse_density[d] * viscosity.diagonal()[d]).maxCoeff(); };
  return dt * std::max(rate(0), rate(1)) > 1;
}

/// Replaces v by the w of ρ (w - v)/dt = ∇·σ^μ(w): conjugate gradients, scaled with the diagonal.
bool StiffViscosity::backward_euler(double dt, FaceField& velocity) const {
  const auto dot = [](const FaceField& a, const FaceField& b) {
    return (a[0] * b[0]).sum() + (a[1] * b[1]).sum();
  };
  boundaries.fill_ghosts(velocity);
  FaceField residual = viscosity.force(velocity);
  FaceField inertia;  // ρ/dt, and 0 off the inner faces
  FaceField scale;
  FaceField scaled;
  FaceField image;
  FaceField direction{grid.zeros(), grid.zeros()};
  for (int d = 0; d < 2; ++d) {
    inertia[d] = (inverse_density[d] > 0).select(1 / (dt * inverse_density[d]), 0);
    scale[d] = (inverse_density[d] > 0).select(1 / (inertia[d] + viscosity.diagonal()[d]), 0);
  }
  double last_product = 0;
  double target = 0;
  for (int iteration = 0; iteration < 100 * (grid.nx + grid.ny); ++iteration) {
    for (int d = 0; d < 2; ++d) scaled[d] = scale[d] * residual[d];
    const double product = dot(residual, scaled);
    if (iteration == 0) target = 1e-10 * product;
    if (!(product > target)) return true;
    const double kept = iteration == 0 ? 0 : product / last_product;
    last_product = product;
    for (int d = 0; d < 2; ++d) direction[d] = scaled[d] + kept * direction[d];
    boundaries.fill_ghosts(direction);
    const FaceField& force = viscosity.force(direction);
    for (int d = 0; d < 2; ++d) image[d] = inertia[d] * direction[d] - force[d];
    const double step = product / dot(direction, image);
    for (int d = 0; d < 2; ++d) {
      velocity[d] += step * direction[d];
      residual[d] -= step * image[d];
    }
  }
  return false;
}

bool StiffViscosity::advance(const FaceField& start, double dt, Field& pressure,
                             FaceField& velocity) const {
  const auto add_pressure_gradient = [&](double factor) {
    for (const Axis& axis : grid.axes()) {
      grid.for_each(grid.inner_faces(axis), [&](int k) {
        velocity[axis.index][k] += factor * inverse_density[axis.index][k] *
                                   (pressure[k] - pressure[k - axis.along]) / axis.h;
      });
    }
  };
  add_pressure_gradient(-dt);

  // Two backward Euler stages that make an L-stable step of second order (Alexander, 1977).
  const double share = 1 - std::sqrt(0.5);
  FaceField pushed;
  for (int d = 0; d < 2; ++d) pushed[d] = start[d] + share * (velocity[d] - start[d]);
  FaceField first = pushed;
  if (!backward_euler(share * dt, first)) return false;
  for (int d = 0; d < 2; ++d) velocity[d] += (1 - share) / share * (first[d] - pushed[d]);
  if (!backward_euler(share * dt, velocity)) return false;

  // The projection alone would take about ν dt/h² steps to correct the pressure.
  const Field& u = velocity[0];
  const Field& v = velocity[1];
  grid.for_each(grid.cells(), [&](int k) {
    pressure[k] -= viscosity.at_centres()[k] *
                   ((u[k + 1] - u[k]) / grid.hx + (v[k + grid.stride()] - v[k]) / grid.hy);
  });
  add_pressure_gradient(dt);
  return true;
}

}  // namespace efs
