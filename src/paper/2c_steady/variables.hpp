// Sec. II C, eq. (25): how the solver gets the derivatives of a closure's a and b.
//
// Newton's method and the adjoint need them, and nobody should have to derive them by hand. So a
// closure computes with Real, a number that carries six derivatives through every operation. That
// is forward-mode automatic differentiation. For b, the six are those by the components of the
// position, the normal and the velocity. These functions start it off and read the result.
#pragma once

#include "efs/real.hpp"
#include "numerics/types.hpp"

namespace efs {

/// The independent variable of that number, from 0 to 5.
inline Real variable(double value, int number) {
  Real result(value);
  result.slope[number] = 1;
  return result;
}

/// Two of them: `first` and `first` + 1.
inline Vec variable(const Point& p, int first) {
  return {variable(p.x(), first), variable(p.y(), first + 1)};
}

/// The derivatives of what a closure gave at x. Throws Failure if they or the value are not finite.
inline Eigen::Matrix<double, 1, 6> finite_slopes(const Real& f, const Point& x) {
  Eigen::Matrix<double, 1, 6> slopes(f.slope.data());
  if (!std::isfinite(f.value) || !slopes.allFinite()) {
    throw Failure("the closure or its derivative is not finite at (" + short_text(x.x()) + ", " +
                  short_text(x.y()) + ")");
  }
  return slopes;
}

}  // namespace efs
