// Not in the paper: the true mean surface, against which effective surfaces are judged.
#include "paper/2b_averaging/beyond/mean_flow.hpp"
#include "paper/3_model/beyond/no_column.hpp"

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

Vector half_fraction_heights(const Averages& mean) {
  const CellArray F = mean.mean(Moment::F);
  const CellArray symmetric = (F + F.colwise().reverse()) / 2;
  Vector y(F.rows());
  for (int i = 0; i < count(y); ++i) y[i] = mean.grid().y(crossing(symmetric.row(i)));
  return y;
}

}  // namespace

Vector right_half(const Vector& by_column) {
  const Vector symmetric = (by_column + by_column.reverse()) / 2;
  const int columns = count(by_column) / 2;
  Vector values(columns + 2);
  values << symmetric[columns], symmetric.tail(columns), symmetric[0];
  return values;
}

Vector profile_x(const Grid& grid) {
  const int columns = grid.nx / 2;
  Vector x(columns + 2);
  x << 0, Vector::LinSpaced(columns, grid.x(grid.nx - columns + 0.5), grid.x(grid.nx - 0.5)),
      grid.x(grid.nx);
  return x;
}

// h = ∫ ⟨F⟩ dy - q t(h), where q is the drops' mean flux and t(h) the time of their fall.
Vector equal_area_heights(const Case& c, const Averages& mean) {
  constexpr int passes = 200;  // each shrinks the error by q/V, which Assumption 4b keeps below 1
  const Grid& grid = mean.grid();
  const Rain drops{c.radius, c.drops ? pi * square(c.radius) / c.period : 0};
  const Vector liquid = mean.mean(Moment::F).rowwise().sum() * grid.hy;
  Vector h = liquid;
  for (int i = 0; i < grid.nx; ++i) {
    const double q = drops.flux(grid.x(i), grid.x(i + 1)) / grid.hx;
    for (int pass = 0; q > 0 && pass < passes; ++pass) h[i] = liquid[i] - q * falling_time(c, h[i]);
  }
  return h;
}

MeanSurface mean_surface(const Case& c, const Statistics& statistics) {
  const auto heights = [&](const Averages& mean) {
    return right_half(c.true_line == "area" ? equal_area_heights(c, mean)
                                            : half_fraction_heights(mean));
  };
  const Vector y = heights(Averages(statistics));
  const auto change = [&](int b) -> Matrix { return heights(without_block(statistics, b)) - y; };
  return {profile_x(statistics.grid), y, standard_errors(statistics, change)};
}

}  // namespace efs
