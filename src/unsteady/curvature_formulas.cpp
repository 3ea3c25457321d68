#include "unsteady/curvature_formulas.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "unsteady/plic.hpp"

namespace efs {
namespace {

/// How far the interface lies from the centre of cell k, in steps of `up`, which lead into the gas.
/// Nothing if the column does not pass cleanly from a full cell to an empty one within reach.
std::optional<double> height(const Field& F, int k, int up, int reach_down, int reach_up) {
  double sum = F[k] - 0.5;
  for (int n = 0; F[k + n * up] > trace_fraction; ++n) {
    const double next = n < reach_up ? F[k + (n + 1) * up] : 0;
    if (n == reach_up || (is_mixed(F[k + n * up]) && next >= 1 - trace_fraction)) return {};
    sum += next;
  }
  for (int n = 0; F[k - n * up] < 1 - trace_fraction; ++n) {
    const double next = n < reach_down ? F[k - (n + 1) * up] : 0;
    if (n == reach_down || (is_mixed(F[k - n * up]) && next <= trace_fraction)) return {};
    sum -= 1 - next;
  }
  return sum;
}

}  // namespace

std::optional<double> height_curvature(const Grid& grid, const Field& F, int k) {
  const Point normal = youngs_normal(grid, F, k);
  const int better = std::abs(normal.x()) > std::abs(normal.y()) ? 0 : 1;
  for (const int d : {better, 1 - better}) {
    const Axis axis = grid.axes()[d];
    const int position = grid.cell(k)[d];
    const int backward = std::min(5, position + grid.ghosts);
    const int forward = std::min(5, (d == 0 ? grid.nx : grid.ny) + grid.ghosts - 1 - position);
    const auto column = [&](int cell) {
      return normal[d] > 0 ? height(F, cell, axis.along, backward, forward)
                           : height(F, cell, -axis.along, forward, backward);
    };
    const auto left = column(k - axis.across);
    const auto middle = column(k);
    const auto right = column(k + axis.across);
    if (!left || !middle || !right) continue;
    const double slope = (*right - *left) * axis.h / (2 * axis.h_across);
    const double bend = (*right + *left - 2 * *middle) * axis.h / square(axis.h_across);
    return -bend / ((1 + slope * slope) * std::sqrt(1 + slope * slope));
  }
  return std::nullopt;
}

double fitted_curvature(const Grid& grid, const Field& F, int k) {
  const Point cell(grid.hx, grid.hy);
  const Point n = youngs_normal(grid, F, k).cwiseQuotient(cell).normalized();
  Eigen::Matrix3d normal_equations = Eigen::Matrix3d::Zero();
  Eigen::Vector3d right_side = Eigen::Vector3d::Zero();
  for (int j = -1; j <= 1; ++j) {
    for (int i = -1; i <= 1; ++i) {
      const int neighbour = k + i + j * grid.stride();
      if (!is_mixed(F[neighbour])) continue;
      const Line line = reconstruct(grid, F, neighbour);
      if (line.normal.dot(n) <= 0) continue;  // the far side of the drop
      const auto [a, b] = line.ends();
      const Point x = (Point(i, j) + (a + b) / 2).cwiseProduct(cell) / grid.hx;
      const Eigen::Vector3d powers(1, cross(n, x), square(cross(n, x)));
      normal_equations += (b - a).norm() * powers * powers.transpose();
      right_side += (b - a).norm() * powers * n.dot(x);
    }
  }
  if (normal_equations.determinant() < 1e-3) return 0;  // too few segments to tell
  const Eigen::Vector3d parabola = normal_equations.inverse() * right_side;
  const double kappa = -2 * parabola[2] / std::pow(1 + square(parabola[1]), 1.5);
  return std::clamp(kappa, -1.0, 1.0) / grid.hx;
}

double divergence_curvature(const Grid& grid, const Field& F, int k) {
  const int north = grid.stride();
  const auto normal = [&](int c) -> Point {
    return Point((F[c] + F[c - north] - F[c - 1] - F[c - 1 - north]) / grid.hx,
                 (F[c] + F[c - 1] - F[c - north] - F[c - 1 - north]) / grid.hy)
        .normalized();
  };
  const Point rising = normal(k + north + 1) - normal(k);
  const Point falling = normal(k + 1) - normal(k + north);
  return -((rising + falling).x() / grid.hx + (rising - falling).y() / grid.hy) / 2;
}

}  // namespace efs
