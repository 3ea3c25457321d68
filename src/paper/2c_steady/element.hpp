// Sec. II C, eq. (26): the finite element for the steady flow. From here on, v and p are means.
//
// On each triangle the velocity is a quadratic polynomial, given by its values at the corners and
// the middles of the edges. The pressure is linear, and given at the corners. This is the P2-P1 or
// Taylor-Hood element (notes/pair.svg). A point is named by its barycentric coordinates L.
#pragma once

#include "numerics/types.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

using Barycentric = Eigen::Vector3d;  // also the three linear shape functions

/// One number for each test function: x and y of the velocity at six nodes, then three pressures.
using BulkVector = Eigen::Matrix<double, 15, 1>;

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
