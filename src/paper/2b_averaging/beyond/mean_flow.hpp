// Not in the paper: what else we take from the averages of an unsteady run.
#pragma once

#include "efs/closure.hpp"
#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// For the closures: averaged with the mirror image in the axis, and interpolated with continuous
/// slopes, without which the shape gradient would be rough.
MeanFields smooth_fields(const Problem& c, const Averages& mean);

/// The averages over all blocks of the run but one.
Averages without_block(const Statistics& statistics, int block);

/// One standard error of each entry of a result, by the jackknife. `change(b)` is how the result
/// changes when block b is left out. With only one block, the errors are NaN.
Matrix standard_errors(const Statistics& statistics, const std::function<Matrix(int)>& change);

/// A line y(x) from the axis to the wall or, with a column, a curve from the lip to the wall.
struct MeanSurface {
  Vector x;
  Vector y;
  Vector error;  // one standard error of y, or of a curve's position; NaN if it is not known

  [[nodiscard]] Points points() const { return zipped(x, y); }
};

/// One value for each column of cells, averaged with its mirror image: at the axis, at each cell
/// centre to the right of it, and at the wall. `profile_x` gives those places.
Vector right_half(const Vector& by_column);
Vector profile_x(const Grid& grid);

/// (34) in each column: the height h of a pool that holds the column's mean liquid, less the drops
/// that are still falling towards it. Bubbles do not lift this line.
Vector equal_area_heights(const Problem& c, const Averages& mean);

/// Whether the mean flow has a column: ⟨F⟩ > ½ on the axis, all the way from the lid to the pool.
bool has_mean_column(const Problem& c, const Averages& mean);

/// The true mean surface. Without a column, the key `true-line` chooses between the equal-area line
/// and the line ⟨F⟩ = ½. With one, it is always the equal-area curve.
MeanSurface mean_surface(const Problem& c, const Statistics& statistics);

}  // namespace efs
