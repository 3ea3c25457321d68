// Smooth curves through points, and smooth functions from values on a grid.
#pragma once

#include "efs/real.hpp"
#include "numerics/types.hpp"

namespace efs {

/// The interval of the ascending `knots` that holds s; the first or last one if none does.
int interval_of(const Vector& knots, double s);

/// Linear interpolation in a table.
double interpolate(const Vector& knots, const Vector& values, double s);

/// The cubic spline through three or more points. Its two end pieces are parabolas.
class CurveSpline {
 public:
  CurveSpline(Vector knots, Points points);
  Point operator()(double s) const;

 private:
  Vector knots_;
  Points points_;
  Points bends_;  // second derivatives at the knots
};

/// The C¹ bicubic (Catmull-Rom) interpolant of values(i, j), which stands at the whole numbers
/// (i, j). The outermost values continue beyond the grid.
Real bicubic(const Eigen::ArrayXXd& values, const Real& i, const Real& j);

}  // namespace efs
