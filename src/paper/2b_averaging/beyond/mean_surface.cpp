#include "paper/2b_averaging/beyond/mean_surface.hpp"

#include "paper/2b_averaging/beyond/jackknife.hpp"
#include "paper/3_model/beyond/no_column.hpp"
#include "paper/3_model/drop_train.hpp"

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

CellArray symmetric_fraction(const Averages& mean) { return symmetrised(mean.mean(Moment::F), 1); }

Vector half_fraction_heights(const Averages& mean) {
  const CellArray F = symmetric_fraction(mean);
  Vector y(F.rows());
  for (int i = 0; i < count(y); ++i) y[i] = mean.grid().y(crossing(F.row(i)));
  return y;
}

/// Bilinear between the centres of the cells, which keeps the area of the liquid.
double fraction_at(const Grid& grid, const CellArray& F, const Point& p) {
  const double x = std::clamp((p.x() - grid.x(0.5)) / grid.hx, 0.0, grid.nx - 1.0);
  const double y = std::clamp((p.y() - grid.y(0.5)) / grid.hy, 0.0, grid.ny - 1.0);
  const int i = std::min(static_cast<int>(x), grid.nx - 2);
  const int j = std::min(static_cast<int>(y), grid.ny - 2);
  return std::lerp(std::lerp(F(i, j), F(i + 1, j), x - i),
                   std::lerp(F(i, j + 1), F(i + 1, j + 1), x - i), y - j);
}

/// (34) along rays from the box's upper corner: the distance R at which a sharp surface leaves a
/// thin wedge as much gas as ⟨F⟩ does, R²/2 = ∫ (1 - ⟨F⟩) s ds. The rays are nearly horizontal
/// across the top of the column, like the paper's strips, and vertical at the wall.
Vector equal_area_radii(const Averages& mean, const Point& corner, const Points& rays) {
  const Grid& grid = mean.grid();
  const CellArray F = symmetric_fraction(mean);
  // The midpoint rule, with enough points that its error is below that of the cells.
  const int samples = 4 * std::max(grid.nx, grid.ny);
  Vector R(rays.cols());
  for (int k = 0; k < count(R); ++k) {
    const double to_axis_or_floor = 1 / (-rays.col(k)).cwiseQuotient(corner).maxCoeff();
    const double ds = to_axis_or_floor / samples;
    double gas = 0;
    for (int n = 0; n < samples; ++n) {
      const double s = (n + 0.5) * ds;
      gas += (1 - fraction_at(grid, F, corner + s * rays.col(k))) * s * ds;
    }
    R[k] = std::sqrt(2 * std::max(gas, 0.0));
  }
  return R;
}

MeanSurface column_surface(const Problem& c, const Statistics& statistics) {
  // The rays aim at a quarter ellipse from the inlet to the pool, so that their points spread
  // evenly.
  const Point corner(c.width / 2, c.height);
  const Eigen::ArrayXd angle = Eigen::ArrayXd::LinSpaced(2 * statistics.grid.nx + 1, 0, pi / 2);
  const Points rays =
      zipped(-corner.x() * angle.reverse().sin(), (c.depth - c.height) * angle.sin())
          .colwise()
          .normalized();
  const Vector R = equal_area_radii(Averages(statistics), corner, rays);
  const auto change = [&](int b) -> Matrix {
    return equal_area_radii(without_block(statistics, b), corner, rays) - R;
  };
  const Points line = (rays * R.asDiagonal()).colwise() + corner;
  return {line.row(0), line.row(1), standard_errors(statistics, change)};
}

}  // namespace

CellArray symmetrised(const CellArray& field, double parity) {
  return (field + parity * field.colwise().reverse()) / 2;
}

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
Vector equal_area_heights(const Problem& c, const Averages& mean) {
  // Fixed-point iteration. It contracts by q/V, which Assumption 4b keeps below 1.
  constexpr int iterations = 200;
  const Grid& grid = mean.grid();
  const Vector liquid = mean.mean(Moment::F).rowwise().sum() * grid.hy;
  Vector h = liquid;
  for (int i = 0; c.drops && i < grid.nx; ++i) {
    const double q =
        drops_of(c).inflow({grid.x(i), grid.x(i + 1)}, 0, c.period) / (c.period * grid.hx);
    for (int n = 0; q > 0 && n < iterations; ++n) h[i] = liquid[i] - q * falling_time(c, h[i]);
  }
  return h;
}

bool has_mean_column(const Problem& c, const Averages& mean) {
  const Grid& grid = mean.grid();
  const int rows_in_the_air = std::max(grid.ny - static_cast<int>(c.depth / grid.hy), 1);
  return c.drops && (symmetric_fraction(mean).row(grid.nx / 2).tail(rows_in_the_air) > 0.5).all();
}

MeanSurface mean_surface(const Problem& c, const Statistics& statistics) {
  if (has_mean_column(c, Averages(statistics))) return column_surface(c, statistics);
  const auto heights = [&](const Averages& mean) {
    return right_half(c.true_line == LineKind::area ? equal_area_heights(c, mean)
                                                    : half_fraction_heights(mean));
  };
  const Vector y = heights(Averages(statistics));
  const auto change = [&](int b) -> Matrix { return heights(without_block(statistics, b)) - y; };
  return {profile_x(statistics.grid), y, standard_errors(statistics, change)};
}

}  // namespace efs
