// Not in the paper: the true mean surface, against which effective surfaces are judged.
#pragma once

#include "averaging/statistics.hpp"
#include "numerics/types.hpp"

namespace efs {

/// A line y(x).
struct MeanSurface {
  Vector x;
  Vector y;
  Vector error;  // one standard error of y; NaN if it is not known

  [[nodiscard]] Points points() const {
    return (Points(2, x.size()) << x.transpose(), y.transpose()).finished();
  }
};

/// The line ⟨F⟩ = ½ from the axis to the wall, after averaging with the mirror image. The error is
/// the jackknife's: the scatter of the line as each block of periods is left out in turn.
MeanSurface mean_surface(const Statistics& statistics);

}  // namespace efs
