// Minimises ½ d·H d + g·d subject to linear inequalities, by the primal active-set method (Nocedal
// and Wright, Numerical Optimization, Sec. 16.5).
#pragma once

#include "numerics/types.hpp"

namespace efs {

/// They hold for d if slack + gradients d ≥ 0 in each row.
struct Inequalities {
  Vector slack{};
  Matrix gradients{};
};

/// H must be positive definite, but for unknowns whose row is zero; those stay at 0. d = 0 must
/// meet the inequalities, whose slack may be infinite.
Vector minimise_quadratic(const Matrix& H, const Vector& g, const Inequalities& constraints);

}  // namespace efs
