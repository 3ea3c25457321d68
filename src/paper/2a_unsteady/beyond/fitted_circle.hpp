// Not in the paper: the curvature of a circle that is fitted to the nearby segments.
//
// Measure x from a segment's middle, and let t and n be its tangent and its normal. Least squares
// fit the circle
//
//   -n·x = c₀ + c₁ t·x + c₂ |x|²,   whose curvature is   κ = 2c₂ / √(1 + c₁² - 4c₀c₂),
//
// to the middles of its neighbours. This form is linear in c, and holds a straight line as c₂ = 0.
#pragma once

#include "paper/2a_unsteady/segments.hpp"

namespace efs {

/// κ times the cell's width.
double fitted_curvature(const Segments& segments, const Segment& own);

/// The flow cannot move a sliver in the corner of a cell without its neighbours, so a κ of its own
/// would never come to rest. It takes their mean, which hardly changes a longer segment.
Vector with_calm_slivers(const Segments& segments, const Vector& kappa);

}  // namespace efs
