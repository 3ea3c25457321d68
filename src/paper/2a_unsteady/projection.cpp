// Sec. II A, eqs. (1b) and (2b): the Poisson equation for the pressure, and its solver.
#include "paper/2a_unsteady/projection.hpp"

#include <algorithm>

#include "efs/errors.hpp"

namespace efs {

Projection::Projection(const Grid& grid) : grid_(grid), multigrid_(grid) {
  residual_ = preconditioned_ = direction_ = image_ = grid.zeros();
}

int Projection::project(const FaceField& inverse_density, double dt, double tolerance,
                        Field& pressure, FaceField& velocity) {
  for (const Axis& axis : grid_.axes()) {
    conductance_[axis.index] = dt / (axis.h * axis.h) * inverse_density[axis.index];
  }
  const Field& u = velocity[0];
  const Field& v = velocity[1];
  const int north = grid_.stride();
  const double by_dx = 1 / grid_.hx;
  const double by_dy = 1 / grid_.hy;
  grid_.for_each(grid_.cells(), [&](int k) {
    const double divergence = (u[k + 1] - u[k]) * by_dx + (v[k + north] - v[k]) * by_dy;
    residual_[k] = -divergence - outflow(conductance_, pressure, k, north);
  });
  // In a closed box the equations add up to zero, and p has a free constant: we make it vanish on
  // average along the lid.
  const double imbalance = residual_.sum() / (grid_.nx * grid_.ny);
  grid_.for_each(grid_.cells(), [&](int k) { residual_[k] -= imbalance; });
  const int iterations = conjugate_gradients(tolerance, pressure);
  const double on_lid = grid_.interior(pressure).col(grid_.ny - 1).mean();
  grid_.for_each(grid_.cells(), [&](int k) { pressure[k] -= on_lid; });

  for (const Axis& axis : grid_.axes()) {
    Field& w = velocity[axis.index];
    const Field& c = conductance_[axis.index];
    grid_.for_each(grid_.inner_faces(axis), [&](int k) {
      w[k] -= axis.h * c[k] * (pressure[k] - pressure[k - axis.along]);
    });
  }
  remove_leftover_divergence(velocity);
  return iterations;
}

int Projection::conjugate_gradients(double tolerance, Field& pressure) {
  const auto dot = [](const Field& a, const Field& b) { return a.matrix().dot(b.matrix()); };
  const int north = grid_.stride();
  constexpr int most_iterations = 500;      // a few are enough as a rule
  constexpr double best_reduction = 1e-11;  // of the residual, that round-off allows
  double last_product = 0;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const double largest = residual_.abs().maxCoeff();
    if (iteration == 0) tolerance = std::max(tolerance, best_reduction * largest);
    if (largest <= tolerance) return iteration;
    if (iteration == 0) multigrid_.set_conductances(conductance_);
    multigrid_.apply(residual_, preconditioned_);
    const double product = dot(residual_, preconditioned_);
    if (!std::isfinite(product)) break;
    direction_ = preconditioned_ + (iteration == 0 ? 0 : product / last_product) * direction_;
    last_product = product;

    grid_.for_each(grid_.flat(),
                   [&](int k) { image_[k] = outflow(conductance_, direction_, k, north); });
    const double step = product / dot(direction_, image_);
    grid_.for_each(grid_.flat(), [&](int k) {
      pressure[k] += step * direction_[k];
      residual_[k] -= step * image_[k];
    });
  }
  throw Failure("the pressure solver does not converge");
}

/// Volume is then conserved to round-off, whatever the tolerance. The changes are of its order.
void Projection::remove_leftover_divergence(FaceField& velocity) {
  const Grid& g = grid_;
  Field& u = velocity[0];
  Field& v = velocity[1];
  // Shift u on each vertical grid line by a constant, until each column of cells balances.
  auto shift = image_.head(g.nx + 1);
  shift.setZero();
  for (int j = 0; j < g.ny; ++j) shift -= u.segment(g.at(0, j), g.nx + 1);
  double crossing = 0;
  for (int i = 1; i < g.nx; ++i) {
    crossing += (v[g.at(i - 1, 0)] - v[g.at(i - 1, g.ny)]) * g.hx / g.hy;
    shift[i] += crossing;
  }
  // Then integrate (1b) upwards for v.
  for (int j = 0; j < g.ny; ++j) {
    const int k = g.at(0, j);
    u.segment(k, g.nx + 1) += shift * (1.0 / g.ny);
    if (j + 1 == g.ny) break;
    v.segment(k + g.stride(), g.nx) =
        v.segment(k, g.nx) - g.hy / g.hx * (u.segment(k + 1, g.nx) - u.segment(k, g.nx));
  }
  shift.setZero();
}

}  // namespace efs
