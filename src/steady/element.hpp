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
  Element(const Eigen::Matrix<double, 2, 3>& x, bool is_liquid, const Fluid& its_fluid);

  [[nodiscard]] FlowPoint at(const Barycentric& L) const;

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
