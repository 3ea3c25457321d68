// Sec. II A, eqs. (1b) and (2b): the Poisson equation for the pressure, and its solver.
#include "paper/2a_unsteady/projection.hpp"

namespace efs {

Projection::Projection(const Grid& grid) : grid_(grid), multigrid_(grid) {
  divergence_ = residual_ = preconditioned_ = direction_ = image_ = grid.zeros();
}

int Projection::chorin_step(const FaceField& inverse_density, double dt, double tolerance,
                            Field& pressure, FaceField& velocity) {
  const Field& u = velocity[0];
  const Field& v = velocity[1];
  const std::array by_h{1 / grid_.hx, 1 / grid_.hy};
  grid_.for_each(grid_.cells(), [&, north = grid_.stride()](int k) {
    divergence_[k] = (u[k + 1] - u[k]) * by_h[0] + (v[k + north] - v[k]) * by_h[1];
  });
  const int iterations = solve_poisson(inverse_density, dt, tolerance, pressure);
  for (const Axis& axis : grid_.axes()) {
    const int d = axis.index;
    grid_.for_each(grid_.inner_faces(axis), [&, dt_by_h = dt / axis.h](int k) {
      velocity[d][k] -= dt_by_h * inverse_density[d][k] * (pressure[k] - pressure[k - axis.along]);
    });
  }
  return iterations;
}

int Projection::solve_poisson(const FaceField& inverse_density, double dt, double tolerance,
                              Field& pressure) {
  for (const Axis& axis : grid_.axes()) {
    conductance_[axis.index] = dt / (axis.h * axis.h) * inverse_density[axis.index];
  }
  grid_.for_each(grid_.cells(), [&, north = grid_.stride()](int k) {
    residual_[k] = -divergence_[k] - outflow(conductance_, pressure, k, north);
  });
  // In a closed box the equations add up to zero, and p has a free constant: we make it vanish on
  // average along the lid.
  const double imbalance = residual_.sum() / (grid_.nx * grid_.ny);
  grid_.for_each(grid_.cells(), [&](int k) { residual_[k] -= imbalance; });
  const int iterations = conjugate_gradients(tolerance, pressure);
  const double on_lid = grid_.interior(pressure).col(grid_.ny - 1).mean();
  grid_.for_each(grid_.cells(), [&](int k) { pressure[k] -= on_lid; });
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

}  // namespace efs
