#include "paper/2b_averaging/beyond/standing_wave.hpp"

namespace efs {
namespace {

/// Each of the three tests fails for a ripple that grows, whose ω is NaN.
bool has_oscillated(const Problem& c, const Averages& mean, double duration) {
  constexpr double several = 3;
  // Over three periods or more, an unfinished one leaves at most 1/3π of the amplitude in the mean.
  constexpr double largest_leftover = 0.2;
  const StandingWave wave(c, mean);
  const double periods = wave.omega * duration / (2 * pi);
  // A damped wave must have had the motion of one undamped period. It then keeps a fifth of its
  // amplitude after three.
  const double undamped_periods = periods * square(wave.a / c.ripple_amplitude);
  // The mean surface must be free of the ripple and of longer waves, which may have grown.
  const Grid& grid = mean.grid();
  const Eigen::ArrayXd h = mean.mean(Moment::F).rowwise().sum() * grid.hy;
  const int shift = static_cast<int>(std::lround(c.ripple_wavelength / 2 / grid.hx));
  const double leftover = (h.head(grid.nx - shift) - h.tail(grid.nx - shift)).abs().maxCoeff() / 2;
  return periods >= several && undamped_periods >= 1 &&
         leftover <= largest_leftover * std::min(wave.a, std::abs(c.ripple_amplitude));
}

}  // namespace

bool is_standing_wave(const Problem& c) {
  const double wavelengths = c.width / c.ripple_wavelength;
  const bool whole = std::abs(wavelengths / std::round(wavelengths) - 1) < 1e-3;  // as typed
  return !c.drops && c.ripple_amplitude != 0 && whole && !has_shapes(c) &&
         c.side_walls == WallCondition::slip && c.contact_angle == 90;
}

Statistics with_wave_symmetry(const Problem& c, Statistics statistics, double duration) {
  if (!is_standing_wave(c) || statistics.blocks.empty()) return statistics;
  if (!has_oscillated(c, Averages(statistics), duration)) return statistics;
  statistics.wave_symmetry = true;
  const Grid& grid = statistics.grid;
  const double shift = c.ripple_wavelength / 2 / grid.hx;  // in cells
  const int whole = static_cast<int>(shift);
  const double part = shift - whole;
  for (Block& block : statistics.blocks) {
    auto by_column = block.integrals.reshaped(grid.nx, grid.ny * block.integrals.cols());
    const Eigen::ArrayXXd before = by_column;
    for (int i = 0; i < grid.nx; ++i) {
      const auto ahead = [&](int cells) { return before.row((i + cells) % grid.nx); };
      by_column.row(i) = (ahead(0) + (1 - part) * ahead(whole) + part * ahead(whole + 1)) / 2;
    }
  }
  return statistics;
}

StandingWave::StandingWave(const Problem& c)
    : k(2 * pi / c.ripple_wavelength), a(c.ripple_amplitude) {
  const Physics physics = scaled_physics(c);
  const double buoyancy = physics.density_jump() * physics.gravity;
  const double gamma = physics.surface_tension;
  const double rho_L = physics.liquid.density;
  const double rho_G = physics.gas.density;
  const double coth_L = 1 / std::tanh(k * c.depth);
  const double coth_G = 1 / std::tanh(k * (c.height - c.depth));
  omega = std::sqrt((buoyancy + gamma * k * k) * k / (rho_L * coth_L + rho_G * coth_G));
  response = square(omega) * (rho_L * (1 + square(coth_L)) - rho_G * (1 + square(coth_G))) /
             (8 * (buoyancy + 4 * gamma * k * k));
}

// The mean kinetic energy equals the mean potential one, a² (g + γk²) width/8.
StandingWave::StandingWave(const Problem& c, const Averages& mean) : StandingWave(c) {
  const Physics physics = scaled_physics(c);
  const double jump = physics.density_jump();
  const CellArray twice_energy =
      physics.gas.density * (mean.mean(Moment::uu) + mean.mean(Moment::vv)) +
      jump * (mean.mean(Moment::Fuu) + mean.mean(Moment::Fvv));
  const double energy = twice_energy.mean() * c.width * c.height / 2;
  a = std::sqrt(8 * energy /
                (c.width * (jump * physics.gravity + physics.surface_tension * k * k)));
}

Points StandingWave::mean_line(const Problem& c) const {
  const Eigen::ArrayXd x = Eigen::ArrayXd::LinSpaced(401, 0, c.width / 2);
  return zipped(x, c.depth + mean_amplitude() * (2 * k * x).cos());
}

}  // namespace efs
