// Scattered samples of a true field, as a quadrature rule over the liquid.
#pragma once

#include "numerics/types.hpp"

namespace efs {

/// The samples with ⟨F⟩ > 0.9, in the right half of the box. A point and its mirror image, or a
/// repeat, are averaged, so the values must be even in x.
///
/// Each point stands for a rectangle that reaches to its neighbours. So a table that is dense near
/// the surface gives the same error as an even one.
struct LiquidSamples {
  LiquidSamples(const Points& all_points, const Matrix& all_values, const Vector& fraction);

  Points points;
  Matrix values;  // a column for each point
  Vector areas;
};

}  // namespace efs
