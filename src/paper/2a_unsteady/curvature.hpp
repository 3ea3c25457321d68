// Sec. II A, eq. (10): the curvature of the interface, positive on a drop.
//
//   κ = -∇·(∇F/|∇F|)
//
// The paper prints it without the minus sign, which (9) needs. The formula takes two differences of
// a function that jumps, so its error does not shrink with the cells. We keep it for comparison. By
// default, κ is that of a circle which is fitted to the nearby segments (beyond/fitted_circle.hpp).
#pragma once

#include "paper/2a_unsteady/segments.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// κ of each segment in the box; the entries of the others are 0.
Vector curvatures(const Grid& grid, const Field& F, const Segments& segments,
                  CurvatureMethod method);

}  // namespace efs
