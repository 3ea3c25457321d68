#include "study/budget/assumptions.hpp"

#include "paper/2b_averaging/beyond/budget.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"
#include "paper/3_model/drop_train.hpp"

namespace efs {
namespace {

constexpr double band_edge = 0.02;         // ⟨F⟩ this near to 0 or 1 counts as one phase
constexpr double near_surface = 1.0 / 16;  // of the width: a drop's radius in the base case

double share_of_B_off_the_surface(const Problem& c, const Averages& mean) {
  const Grid& grid = mean.grid();
  const auto B = [&](int i, int j) { return mean.B(i, j, 1, mean.mean(Moment::F)); };
  const CellArray size = (B(0, 0).square() + 2 * B(0, 1).square() + B(1, 1).square()).sqrt();
  const Eigen::ArrayXd h = equal_area_heights(c, mean);
  double off = 0;
  for (int j = 0; j < grid.ny; ++j) {
    off += ((h - grid.y(j + 0.5)).abs() > near_surface * c.width).select(size.col(j), 0).sum();
  }
  return off / size.sum();
}

double distance_from_pulse_model(const Problem& c, const Averages& mean) {
  const Grid& grid = mean.grid();
  const int halfway = std::min(static_cast<int>((c.depth + c.height) / 2 / grid.hy), grid.ny - 1);
  const DropTrain drops = drops_of(c);
  const Vector F = mean.mean(Moment::F).col(halfway);
  double distance = 0;
  for (int i = 0; i < grid.nx; ++i) {
    const double flux = drops.inflow({grid.x(i), grid.x(i + 1)}, 0, c.period) / c.period;
    distance += std::abs(F[i] * grid.hx * c.speed - flux);  // by (30), the flux is V_d ⟨F⟩
  }
  return distance / drops.flow_rate();
}

}  // namespace

Table measured_assumptions(const Problem& c, const Averages& mean) {
  const Matrix forces = forces_from_axis(mean.grid(), mean_loads(c, mean));
  const auto size = [&](Term term) { return forces.col(static_cast<int>(term)).norm(); };
  const CellArray F = mean.mean(Moment::F);
  // Twice the energy of the liquid's motion about its own mean velocity, ⟨Fv⟩/⟨F⟩.
  const CellArray flux_squared = mean.mean(Moment::Fu).square() + mean.mean(Moment::Fv).square();
  const CellArray energy =
      mean.mean(Moment::Fuu) + mean.mean(Moment::Fvv) - (F > 0).select(flux_squared / F, 0);
  const auto row = [](const char* assumption, double figure, const char* meaning) {
    return Record{{"assumption", assumption}, {"figure", figure}, {"meaning", meaning}};
  };
  return {row("1", size(Term::remainder) / size(Term::tension),
              "the remainder over the mean line's tension"),
          row("2", (F > band_edge && F < 1 - band_edge).cast<double>().mean(),
              "the share of the box with 0.02 < ⟨F⟩ < 0.98"),
          row("3", share_of_B_off_the_surface(c, mean),
              "the share of |B| further than width/16 from the true line"),
          row("4", c.drops ? distance_from_pulse_model(c, mean) : unknown,
              "the relative error of (30), halfway down to the pool"),
          row("no bulk stress", (F >= 1 - band_edge).select(energy, 0).sum() / energy.sum(),
              "the share of the liquid's fluctuation energy where ⟨F⟩ > 0.98")};
}

}  // namespace efs
