// The Taylor-Hood triangle: quadratic velocity, linear pressure.
#pragma once

#include "model/case.hpp"
#include "numerics/types.hpp"

namespace efs {

using Barycentric = Eigen::Vector3d;  // also the three linear shape functions

/// The shape functions and the flow at one point of an element.
struct FlowPoint {
  Eigen::Matrix<double, 6, 1> phi;
  Eigen::Matrix<double, 2, 6> grad_phi;
  Point v;
  Matrix2 grad_v;  // (i, j) is ∂v_i/∂x_j
  Matrix2 sigma;   // -p I + μ (∇v + ∇vᵀ)
};

struct Element {
  Element(const Eigen::Matrix<double, 2, 3>& x, bool is_liquid, const Fluid& its_fluid)
      : corners(x),
        liquid(is_liquid),
        fluid(its_fluid),
        area(cross(x.col(1) - x.col(0), x.col(2) - x.col(0)) / 2) {
    for (int k = 0; k < 3; ++k) {
      grad_L.col(k) = turned(x.col((k + 2) % 3) - x.col((k + 1) % 3)) / (2 * area);
    }
  }

  [[nodiscard]] FlowPoint at(const Barycentric& L) const {
    FlowPoint point;
    for (int k = 0; k < 3; ++k) {
      const int next = (k + 1) % 3;
      point.phi[k] = L[k] * (2 * L[k] - 1);
      point.phi[3 + k] = 4 * L[k] * L[next];
      point.grad_phi.col(k) = (4 * L[k] - 1) * grad_L.col(k);
      point.grad_phi.col(3 + k) = 4 * (L[k] * grad_L.col(next) + L[next] * grad_L.col(k));
    }
    point.v = velocity * point.phi;
    point.grad_v = velocity * point.grad_phi.transpose();
    point.sigma = viscous_stress(point.grad_v) - pressure.dot(L) * Matrix2::Identity();
    return point;
  }

  [[nodiscard]] Matrix2 viscous_stress(const Matrix2& grad_v) const {
    return fluid.viscosity * (grad_v + grad_v.transpose());
  }

  Eigen::Matrix<double, 2, 3> corners;
  bool liquid;
  Fluid fluid;
  double area;
  Eigen::Matrix<double, 2, 3> grad_L;
  Eigen::Matrix<double, 2, 6> velocity;  // at the six nodes
  Eigen::Vector3d pressure;              // at the corners
};

}  // namespace efs
