#include "paper/2b_averaging/beyond/wave_layer.hpp"

#include "paper/2b_averaging/beyond/budget.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"

namespace efs {
namespace {

constexpr double base_fraction = 0.9;  // the flow error also counts this ⟨F⟩ as liquid

/// One column of cells of a field, as a function of y.
struct CellColumn {
  Eigen::ArrayXd values;
  double hy;

  /// Linear between the centres of the cells.
  [[nodiscard]] double at(double y) const {
    const double place = std::clamp(y / hy - 0.5, 0.0, count(values) - 1.0);
    const int j = std::min(static_cast<int>(place), count(values) - 2);
    return std::lerp(values[j], values[j + 1], place - j);
  }

  [[nodiscard]] double integral(double from, double to) const {
    const Eigen::ArrayXd bottom = Eigen::ArrayXd::LinSpaced(count(values), 0, count(values) - 1);
    return hy * (values * ((bottom + 1).min(to / hy) - bottom.max(from / hy)).max(0.0)).sum();
  }

  [[nodiscard]] int cell_at(double y) const {
    return std::clamp(static_cast<int>(y / hy), 0, count(values) - 1);
  }
};

/// ∂/∂x by central differences, and by one-sided ones at the walls.
CellArray centred_x_derivative(const Grid& grid, const CellArray& field) {
  CellArray derivative = field;
  for (int i = 0; i < grid.nx; ++i) {
    const int left = std::max(i - 1, 0);
    const int right = std::min(i + 1, grid.nx - 1);
    derivative.row(i) = (field.row(right) - field.row(left)) / ((right - left) * grid.hx);
  }
  return derivative;
}

/// The highest place under the line h at which ⟨F⟩ reaches base_fraction; 0 if there is none.
double layer_base(const CellColumn& F, double h) {
  int j = F.cell_at(h);
  while (j >= 0 && F.values[j] < base_fraction) --j;
  if (j < 0) return 0;
  const double fall = j + 1 < count(F.values) ? F.values[j] - F.values[j + 1] : 0;
  const double excess = F.values[j] - base_fraction;
  return std::min((j + 0.5 + (fall > excess ? excess / fall : 1)) * F.hy, h);
}

/// ⟨F⟩(y) is the probability that the surface lies above y, so -∂⟨F⟩/∂y is the distribution of its
/// height. To leave out drops and bubbles, ⟨F⟩ is first made monotone, outwards from the line h.
double height_variance(CellColumn F, double h) {
  const int faces = count(F.values) - 1;
  for (int j = F.cell_at(h); j < faces; ++j)
    F.values[j + 1] = std::min(F.values[j + 1], F.values[j]);
  for (int j = F.cell_at(h); j > 0; --j) F.values[j - 1] = std::max(F.values[j - 1], F.values[j]);
  const Eigen::ArrayXd weight = F.values.head(faces) - F.values.tail(faces);
  if (!(weight.sum() > 0)) return 0;
  const Eigen::ArrayXd y = F.hy * Eigen::ArrayXd::LinSpaced(faces, 1, faces);
  const auto average = [&](const Eigen::ArrayXd& f) { return (weight * f).sum() / weight.sum(); };
  // Sheppard's correction, twice: a cell averages over its height, and so does the difference.
  return std::max(average((y - average(y)).square()) - square(F.hy) / 6, 0.0);
}

/// The line h, and the base and the variance of the layer around it, in each column of cells.
struct LayerShape {
  Vector h, base, variance;

  LayerShape(const Problem& c, const Averages& mean)
      : h(symmetrised(equal_area_heights(c, mean), 1)), base(h.size()), variance(h.size()) {
    const CellArray F = symmetrised(mean.mean(Moment::F), 1);
    for (int i = 0; i < count(h); ++i) {
      const CellColumn column{F.row(i), mean.grid().hy};
      base[i] = layer_base(column, h[i]);
      variance[i] = height_variance(column, h[i]);
    }
  }
};

/// ũ between the base and the line h.
struct Extrapolation {
  double integral;
  double slope_at_top;
};

/// By the least-squares parabola through ⟨u⟩ under the base. A tangent at the base would not do:
/// there ⟨u⟩ already feels the gas, and would cancel the Stokes transport of a linear wave.
Extrapolation extrapolated(const CellColumn& u, double base, double h) {
  constexpr int samples = 16;
  // The window is this many times h - base, so that it lies mostly under the deepest trough, and
  // at least this many cells. On cases/viscous, 3 gives the same flow error, and 5 a fifth more.
  constexpr double window_size = 4;
  const double window = std::max(std::min(window_size * (h - base), base), window_size * u.hy);
  Matrix powers(samples, 3);
  Vector values(samples);
  for (int k = 0; k < samples; ++k) {
    const double z = -(k + 0.5) / samples;
    powers.row(k) << 1, z, z * z;
    values[k] = u.at(base + z * window);
  }
  const Vector p = solve_dense(powers.transpose() * powers, powers.transpose() * values);
  const double top = (h - base) / window;
  return {.integral = window * top * (p[0] + p[1] * top / 2 + p[2] * top * top / 3),
          .slope_at_top = (p[1] + 2 * p[2] * top) / window};
}

/// Σ cosines[n] cos nkx + sines[n] sin nkx, with k = 2π/width.
struct FourierSeries {
  double k;
  Eigen::ArrayXd cosines, sines;

  /// The first modes of a profile that has one value for each column of cells.
  FourierSeries(const Grid& grid, const Vector& profile) : k(2 * pi / (grid.nx * grid.hx)) {
    // In our cases the shortest wavelength is then about the thickness of the whole layer, and no
    // term on a surface can stand for finer detail. On cases/viscous, 16 modes do no better.
    constexpr int most_modes = 10;
    const int modes = std::min(most_modes, grid.nx / 4);
    const Eigen::ArrayXd x = Eigen::ArrayXd::LinSpaced(grid.nx, grid.x(0.5), grid.x(grid.nx - 0.5));
    cosines = sines = Eigen::ArrayXd::Zero(modes + 1);
    for (int n = 0; n <= modes; ++n) {
      cosines[n] = (n == 0 ? 1 : 2) * (profile.array() * (n * k * x).cos()).mean();
      sines[n] = 2 * (profile.array() * (n * k * x).sin()).mean();
    }
  }

  [[nodiscard]] FourierSeries derivative() const {
    FourierSeries result = *this;
    for (int n = 0; n < count(sines); ++n) {
      result.cosines[n] = n * k * sines[n];
      result.sines[n] = -n * k * cosines[n];
    }
    return result;
  }

  Real operator()(const Vec& x) const {
    double value = 0;
    double slope = 0;
    for (int n = 0; n < count(sines); ++n) {
      const double cosine = std::cos(n * k * x.x.value);
      const double sine = std::sin(n * k * x.x.value);
      value += cosines[n] * cosine + sines[n] * sine;
      slope += n * k * (sines[n] * cosine - cosines[n] * sine);
    }
    return chain(value, slope, x.x);
  }
};

}  // namespace

std::string why_no_wave_layer(const Problem& c, const Averages& mean) {
  if (has_mean_column(c, mean)) return no_budget_with_column;
  const LayerShape shape(c, mean);
  if (!(shape.base.minCoeff() > 0)) {
    return "at some x, ⟨F⟩ is below 0.9 all the way to the floor, so there is no liquid under the "
           "wave layer in which to measure its terms; the closure data-load takes this flow";
  }
  // A surface at rest inside a cell shows an RMS height of up to 0.29 cells.
  const double rms_height = std::sqrt(shape.variance.mean());
  constexpr double round_off = 1e-6;  // of a table's digits
  const double fluctuation = (mean.covariance(0, 0) + mean.covariance(1, 1)).sum();
  const double whole = (mean.mean(Moment::uu) + mean.mean(Moment::vv)).sum();
  if (rms_height > mean.grid().hy / 2 && fluctuation > round_off * whole) return {};
  return "the flow has no waves that its cells resolve, so there is no wave layer to measure: " +
         (fluctuation > round_off * whole
              ? "the surface's RMS height is " + short_text(rms_height / mean.grid().hy, 2) +
                    " cells, and must exceed half a cell"
              : std::string("its velocity does not fluctuate")) +
         "; the closure data-load takes this flow";
}

MeanLayer wave_layer(const Problem& c, const Averages& mean) {
  const Grid& grid = mean.grid();
  const Physics physics = scaled_physics(c);
  const LayerShape shape(c, mean);
  const FourierSeries line_slope = FourierSeries(grid, shape.h).derivative();
  const double y0 = shape.base.minCoeff() / 2;  // between the two oscillating boundary layers

  const auto d_dx = [&](const CellArray& field) { return centred_x_derivative(grid, field); };
  const CellArray u = symmetrised(mean.velocity(0), -1);
  const CellArray v = symmetrised(mean.velocity(1), 1);
  const CellArray Fu = symmetrised(mean.mean(Moment::Fu), -1);
  const CellArray rho_uv = symmetrised(
      physics.gas.density * mean.mean(Moment::uv) + physics.density_jump() * mean.mean(Moment::Fuv),
      -1);
  const CellArray anisotropy = symmetrised(mean.covariance(0, 0) - mean.covariance(1, 1), 1);
  const CellArray du_dx = d_dx(u);
  const CellArray dv_dx = d_dx(v);
  const CellArray whole_divergence = d_dx(rho_uv);
  const CellArray mean_divergence = d_dx(u * v);

  Vector load = mean_loads(c, mean).col(static_cast<int>(Term::drops));
  Vector shear(grid.nx);
  Vector flux(grid.nx);
  for (int i = 0; i < grid.nx; ++i) {
    const auto column = [&](const CellArray& field) { return CellColumn{field.row(i), grid.hy}; };
    const double base = shape.base[i];
    const double lid = grid.y(grid.ny);
    const Extrapolation above = extrapolated(column(u), base, shape.h[i]);
    flux[i] = column(Fu).integral(0, lid) - column(u).integral(0, base) - above.integral;

    // t·2S·n on a line at the angle θ, with ∂v/∂y = -∂u/∂x.
    const double theta = std::atan(line_slope({grid.x(i + 0.5), 0}).value);
    shear[i] = physics.liquid.viscosity *
               ((above.slope_at_top + column(dv_dx).at(base)) * std::cos(2 * theta) -
                2 * column(du_dx).at(base) * std::sin(2 * theta));

    load[i] += column(whole_divergence).integral(y0, lid) -
               column(mean_divergence).integral(y0, base) - square(column(v).at(base)) +
               column(anisotropy).at(y0) / 2;
  }
  const FourierSeries smooth_flux(grid, flux);
  return {.load = FourierSeries(grid, load),
          .shear = FourierSeries(grid, shear),
          .flux = smooth_flux,
          .flux_slope = smooth_flux.derivative(),
          .rms_height = [variance = FourierSeries(grid, shape.variance)](Vec x) {
            return sqrt(max(variance(x), 0));
          }};
}

}  // namespace efs
