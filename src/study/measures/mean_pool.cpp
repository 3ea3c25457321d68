#include "study/measures/mean_pool.hpp"

#include "paper/2a_unsteady/beyond/heat.hpp"
#include "paper/2b_averaging/beyond/jackknife.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"

namespace efs {
namespace {

/// Bilinear between the cells' centres, and continued in a straight line to the walls.
double between_centres(const Grid& grid, const CellArray& values, const Point& p) {
  const double x = (p.x() - grid.x(0.5)) / grid.hx;
  const double y = (p.y() - grid.y(0.5)) / grid.hy;
  const int i = std::clamp(static_cast<int>(x), 0, grid.nx - 2);
  const int j = std::clamp(static_cast<int>(y), 0, grid.ny - 2);
  return std::lerp(std::lerp(values(i, j), values(i + 1, j), x - i),
                   std::lerp(values(i, j + 1), values(i + 1, j + 1), x - i), y - j);
}

/// The share of each cell that lies in the pool: under the true line, which leaves out the drops in
/// the air. A column is part of the pool, so then it is all the liquid.
CellArray share_in_pool(const Problem& c, const Averages& mean) {
  CellArray share = mean.mean(Moment::F);
  if (has_mean_column(c, mean)) return share;
  const Eigen::ArrayXd heights = equal_area_heights(c, mean) / mean.grid().hy;
  for (int j = 0; j < share.cols(); ++j) share.col(j) = (heights - j).max(0.0).min(1.0);
  return share;
}

Pool mean_pool(const Problem& c, const Statistics& statistics) {
  const Averages mean(statistics);
  const Grid& grid = statistics.grid;
  Curve line{mean_surface(c, statistics).points()};
  if (!has_mean_column(c, mean)) line.open_to = c.height;

  const CellArray share = share_in_pool(c, mean);
  const CellArray u = symmetrised(mean.velocity(0), -1);
  const CellArray v = symmetrised(mean.velocity(1), 1);
  const CellArray p = symmetrised(mean.mean(Moment::p), 1);
  Pool pool{{line}, zipped(u.reshaped(), v.reshaped()), share.reshaped() * grid.hx * grid.hy};
  pool.flow = [=](const Point& x) {
    return Eigen::Vector3d(between_centres(grid, u, x), between_centres(grid, v, x),
                           between_centres(grid, p, x));
  };
  if (!mean.has_temperature()) return pool;

  // The liquid's own mean temperature is ⟨FT⟩/⟨F⟩.
  const CellArray F = symmetrised(mean.mean(Moment::F), 1);
  const CellArray FT = symmetrised(mean.mean(Moment::FT), 1);
  const WallHeat lost = wall_heat(c, grid, FT);
  pool.fields.push_back(
      {temperature_name, (share * FT).sum() / (share * F).sum(), lost.floor, lost.walls,
       [=](const Point& x) { return between_centres(grid, FT, x) / between_centres(grid, F, x); }});
  return pool;
}

}  // namespace

MeanMeasures mean_measures(const Problem& c, const Statistics& statistics,
                           const std::vector<Probe>& probes) {
  // In one block, so that `mean_surface` spends no time on errors of its own.
  const auto without = [&](int left_out) {
    Block sum{0, 0 * statistics.blocks[0].integrals};
    for (int b = 0; b < count(statistics.blocks); ++b) {
      if (b == left_out && count(statistics.blocks) > 1) continue;
      sum.duration += statistics.blocks[b].duration;
      sum.integrals += statistics.blocks[b].integrals;
    }
    return measures_of(c, mean_pool(c, {.grid = statistics.grid, .blocks = {sum}}), probes);
  };
  const Measures whole = without(-1);
  const auto change = [&](int b) -> Matrix { return without(b).values - whole.values; };
  return {whole, {whole.names, standard_errors(statistics, change)}};
}

}  // namespace efs
