// Sec. II C, eq. (26): the shape functions of the Taylor-Hood element.
#include "paper/2c_steady/element.hpp"

namespace efs {

Element::Element(const Eigen::Matrix<double, 2, 3>& x, bool is_liquid, const Fluid& its_fluid)
    : corners(x),
      liquid(is_liquid),
      fluid(its_fluid),
      area(cross(x.col(1) - x.col(0), x.col(2) - x.col(0)) / 2) {
  for (int k = 0; k < 3; ++k) {
    grad_L.col(k) = turned(x.col((k + 2) % 3) - x.col((k + 1) % 3)) / (2 * area);
  }
}

FlowPoint Element::at(const Barycentric& L) const {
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

}  // namespace efs
