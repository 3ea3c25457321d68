#include "numerics/quadratic_program.hpp"

namespace efs {

Vector minimise_quadratic(const Matrix& H, const Vector& g, const Inequalities& constraints) {
  constexpr double round_off = 1e-12;  // of a cosine: a step along a constraint does not hit it
  const int n = count(g);
  const int rows = count(constraints.slack);

  // Scale the unknowns so that H has a unit diagonal, and each constraint has a unit normal.
  const Vector scale = (H.diagonal().array() > 0).select(H.diagonal().array().rsqrt(), 0);
  Matrix hessian = scale.asDiagonal() * H * scale.asDiagonal();
  hessian.diagonal().setOnes();
  Matrix normals = constraints.gradients * scale.asDiagonal();
  Vector slack = constraints.slack;
  for (int i = 0; i < rows; ++i) {
    const double length = normals.row(i).norm();
    if (length == 0) continue;
    normals.row(i) /= length;
    slack[i] /= length;
  }

  Vector d = Vector::Zero(n);
  std::vector<int> active;
  for (int iteration = 0; iteration < 4 * rows + 1; ++iteration) {  // about one for each that binds
    // The minimum on the active constraints, with their multipliers, from the KKT system.
    const int m = count(active);
    Matrix kkt = Matrix::Zero(n + m, n + m);
    kkt.topLeftCorner(n, n) = hessian;
    for (int a = 0; a < m; ++a) {
      kkt.row(n + a).head(n) = normals.row(active[a]);
      kkt.col(n + a).head(n) = -normals.row(active[a]);
    }
    Vector right = Vector::Zero(n + m);
    right.head(n) = -scale.cwiseProduct(g) - hessian * d;
    const Vector solution = solve_dense(kkt, right);
    const Vector step = solution.head(n);

    // Go as far as the other constraints allow. The one that blocks the step becomes active.
    double share = 1;
    int blocking = -1;
    for (int i = 0; i < rows && m < n; ++i) {
      const double approach = -normals.row(i).dot(step);
      if (approach <= round_off * step.norm() || std::ranges::count(active, i) > 0) continue;
      const double reach = std::max(slack[i] + normals.row(i).dot(d), 0.0) / approach;
      if (reach >= share) continue;
      share = reach;
      blocking = i;
    }
    d += share * step;
    if (blocking >= 0) {
      active.push_back(blocking);
      continue;
    }
    // A constraint with a negative multiplier holds d back from the inside, so release it.
    int weakest = 0;
    if (m == 0 || solution.tail(m).minCoeff(&weakest) >= 0) break;
    active.erase(active.begin() + weakest);
  }
  return scale.cwiseProduct(d);
}

}  // namespace efs
