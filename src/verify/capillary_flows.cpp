// Unsteady benchmarks of the surface tension.
#include <complex>

#include "verify/benchmarks.hpp"

namespace efs {
// A. Prosperetti, Phys. Fluids 24 (1981), gives the Laplace transform of the amplitude as
// (1 - ω₀²/(s² + Λ(s) s + ω₀²))/s. We invert it by the trapezium rule along Re s = σ.
Vector prosperetti_amplitude(const Problem& c, const Vector& times) {
  using Complex = std::complex<double>;
  const Physics physics = scaled_physics(c);
  const auto [rho1, mu1] = physics.liquid;
  const auto [rho2, mu2] = physics.gas;
  const double k = 2 * pi / c.ripple_wavelength;
  const double omega2 =
      (physics.surface_tension * k * k + (rho1 - rho2) * physics.gravity) * k / (rho1 + rho2);
  const double sigma = 2 / times.maxCoeff();
  const double d_omega = 2 * pi / (8 * times.maxCoeff());  // the aliases weigh exp(-16)

  const Eigen::ArrayXcd turn = (Complex(0, d_omega) * times.array()).exp();
  Eigen::ArrayXcd phase = Eigen::ArrayXcd::Ones(times.size());
  Eigen::ArrayXd integral = Eigen::ArrayXd::Zero(times.size());
  for (int n = 0; n * d_omega < 300 * std::sqrt(omega2); ++n, phase *= turn) {
    const Complex s(sigma, n * d_omega);
    const Complex a = k - std::sqrt(k * k + s * rho1 / mu1);
    const Complex b = k - std::sqrt(k * k + s * rho2 / mu2);
    const Complex Lambda = 4 * k *
                           (-rho1 * rho2 * s + k * (mu1 - mu2) * (rho1 * b - rho2 * a) +
                            square(k * (mu1 - mu2)) * a * b / s) /
                           ((rho1 + rho2) * (rho1 * b + rho2 * a));
    integral += (n == 0 ? 0.5 : 1) * (omega2 / (s * (s * s + Lambda * s + omega2)) * phase).real();
  }
  return 1 - (sigma * times.array()).exp() * integral * d_omega / pi;
}

Report capillary_wave(bool quick) {
  Case c = benchmark_case("capillary-wave");
  Report report{.panels = {{"", {"t", no_unit}, {"|amplitude| / a_{0}", no_unit}}}};
  for (const int cells : quick ? std::vector{32} : std::vector{32, 64}) {
    c.cells = cells;
    const Series ours = measure_run(c, [&](const Grid& grid, const State& state) {
      const Eigen::ArrayXd heights = grid.interior(state.F).rowwise().sum() * grid.hy;
      return (heights - c.depth).abs().maxCoeff() / c.ripple_amplitude;
    });
    const Vector theory = prosperetti_amplitude(resolved(c), ours.times).cwiseAbs();
    const std::string grid = std::to_string(cells) + " cells";
    report.checks.push_back({"RMS error, " + grid,
                             (ours.values - theory).norm() / std::sqrt(theory.size()), 0,
                             cells == 32 ? 0.01 : 0.003, "Prosperetti (1981)"});
    if (cells == 32)
      report.panels[0].line(ours.times, theory, style_of("exact"), "exact, by Prosperetti");
    report.panels[0].line(ours.times, ours.values, series_stroke(cells / 32), grid);
  }
  return report;
}

Report static_drop(bool quick) {
  Case c = benchmark_case("static-drop");
  if (quick) c.end_time = resolved(c).end_time / 2;
  const double diameter = 2 * c.liquid_discs[0][2];
  Panel currents{"Spurious currents", {"t", no_unit}, log_axis("largest speed U*", no_unit)};
  Panel pressure{"The pressure jump over Laplace's, γ/R",
                 {"t", no_unit},
                 {"ratio", no_unit, Interval{0.97, 1.03}}};
  std::vector<Check> checks;
  std::vector<double> peaks;
  pressure.line(Point(0, resolved(c).end_time), Point(1, 1), style_of("exact"), "exact");
  for (const bool only_shown : {false, true}) {
    c.curvature = only_shown ? CurvatureMethod::eq10 : CurvatureMethod::fitted_circle;
    const std::string method = only_shown ? "eq10" : "circle";
    if (only_shown && quick) c.end_time = 2;
    std::vector<double> jumps;
    const Series speed = measure_run(c, [&](const Grid& grid, const State& state) {
      jumps.push_back(state.pressure[grid.at(0, 0)] -
                      state.pressure[grid.at(grid.nx - 1, grid.ny - 1)]);
      return diagnose(resolved(c), state).max_speed * std::sqrt(diameter);
    });
    const double exact = 2 / diameter;
    checks.push_back(
        {"final U*, " + method, speed.values.tail(1)[0], 0, only_shown ? infinity : 1e-8, "exact"});
    checks.push_back({"pressure jump, " + method, jumps.back(), exact,
                      only_shown ? infinity : 0.005 * exact, "Laplace"});
    peaks.push_back(speed.values.maxCoeff());
    const auto some = Eigen::seq(0, Eigen::indexing::last, 10);
    const Stroke stroke = series_stroke(only_shown ? 2 : 1);
    const std::string label =
        only_shown ? "κ from the gradient of F, (10)" : "κ by the fitted circle";
    currents.line(speed.times(some), speed.values(some), stroke, label);
    pressure.line(speed.times(some), as_vector(jumps)(some) / exact, stroke, label);
  }
  checks.push_back(
      {"peak U*, eq10 over circle", peaks[1] / peaks[0], 1, infinity, "for comparison"});
  return {checks, {currents, pressure}};
}

Report oscillating_drop(bool quick) {
  Case c = benchmark_case("oscillating-drop");
  if (quick) {
    c.cells /= 2;
    c.end_time = 0.3;
  }
  const double radius = c.liquid_discs[0][2];
  const Series shape = measure_run(c, [&](const Grid& grid, const State& state) {
    const Eigen::ArrayXd x = Eigen::ArrayXd::LinSpaced(grid.nx, grid.y(0.5), grid.y(grid.nx - 0.5));
    const auto F = grid.interior(state.F);
    return ((F.rowwise().sum() - F.colwise().sum().transpose()) * x * x).sum() /
           (F.sum() * square(radius));
  });
  const double exact = std::sqrt(6 / ((1 + c.gas_density) * std::pow(radius, 3)));
  Panel panel{.x = {"t", no_unit}, .y = {"mean of (x² − y²)/R²", no_unit}, .width = 700};
  panel.line(shape.times, shape.values, series_stroke(1), "efs");
  panel.line(shape.times, shape.values[0] * (exact * shape.times).array().cos(), style_of("exact"),
             "linear theory");
  return {{{"frequency, D/h = " + short_text(2 * radius * c.cells), shape.frequency(), exact,
            (quick ? 0.02 : 0.005) * exact, "Rayleigh"}},
          {panel}};
}

}  // namespace efs
