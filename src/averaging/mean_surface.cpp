#include "averaging/mean_surface.hpp"

#include "averaging/averages.hpp"

namespace efs {
namespace {

/// Where a column of ⟨F⟩ falls through ½, in cells. Bubbles and drops may add other crossings; the
/// surface is the one that has the most liquid below it and the most gas above.
double crossing(const Eigen::ArrayXd& F) {
  int below = 0;
  double best = 0;
  double sum = 0;
  for (int j = 0; j < count(F); ++j) {
    sum += F[j] - 0.5;
    if (sum <= best) continue;
    best = sum;
    below = j + 1;
  }
  if (below == 0 || below == count(F)) return below;
  return below - 0.5 + (F[below - 1] - 0.5) / (F[below - 1] - F[below]);
}

/// y at the axis, at each cell centre to the right of it, and at the wall.
Vector heights(const Grid& grid, const CellArray& F) {
  const int columns = grid.nx / 2;
  const auto in_column = [&](int i) {
    return grid.y(crossing((F.row(i) + F.row(grid.nx - 1 - i)).transpose() / 2));
  };
  Vector y(columns + 2);
  y[0] = in_column(columns);
  for (int n = 0; n < columns; ++n) y[n + 1] = in_column(grid.nx - columns + n);
  y[columns + 1] = y[columns];
  return y;
}

}  // namespace

MeanSurface mean_surface(const Statistics& statistics) {
  const Grid& grid = statistics.grid;
  const CellArray F = Averages(statistics).mean(Moment::F);
  const int columns = grid.nx / 2;
  MeanSurface line{Vector(columns + 2), heights(grid, F), Vector::Zero(columns + 2)};
  line.x << 0, Vector::LinSpaced(columns, grid.x(grid.nx - columns + 0.5), grid.x(grid.nx - 0.5)),
      grid.x(grid.nx);

  const int blocks = count(statistics.blocks);
  if (blocks < 2) return {line.x, line.y, Vector::Constant(columns + 2, std::nan(""))};
  for (const Block& block : statistics.blocks) {
    const double share = block.duration / statistics.duration();
    const CellArray without = (F - share * Averages(grid, block).mean(Moment::F)) / (1 - share);
    line.error += square(1 - share) / share * (heights(grid, without) - line.y).cwiseAbs2();
  }
  line.error = (line.error / (blocks - 1)).cwiseSqrt();
  return line;
}

}  // namespace efs
