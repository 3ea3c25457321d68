// Unsteady benchmarks in which energy must not appear from nothing.
#include <random>

#include "paper/2b_averaging/beyond/standing_wave.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

/// The largest kinetic energy over the surface energy, in 200 capillary times, of a disc of the
/// base case's fluids. Its radius and its offset from a grid vertex are in cells.
double unrest(bool bubble, bool on_floor, double radius, const Point& offset) {
  Case c;
  const double h = c.width / c.cells;
  c.drops = false;
  c.gravity = 0;
  c.cells = 2 * static_cast<int>(radius) + 12;
  c.width = c.height = c.cells * h;
  c.depth = bubble ? c.height : 0;
  Shapes& discs = bubble ? c.gas_discs : c.liquid_discs;
  discs.push_back({offset.x() * h, on_floor ? 0 : c.height / 2 + offset.y() * h, radius * h, 0, 0});
  const Physics physics = scaled_physics(c);
  c.end_time = 200 * std::sqrt(std::pow(radius * h, 3) / physics.surface_tension);
  const Series ratio = measure_run(c, [&](const Grid&, const State& state) {
    const Diagnostics d = diagnose(resolved(c), state);
    return d.kinetic_energy / d.surface_energy;
  });
  return ratio.values.maxCoeff();
}

}  // namespace

Report resting_drops(bool quick) {
  Report report;
  report.panels.push_back({"The worst of several offsets from the grid",
                           {"radius", "cells"},
                           log_axis("kinetic over surface energy", no_unit)});
  const Vector radii = quick ? Vector{{1.5, 4.0}} : Vector{{1.5, 2.2, 3.0, 4.0, 5.3, 8.0}};
  std::mt19937 engine(1);
  const auto random = [&] { return std::ldexp(engine(), -32); };
  const std::array<std::string, 4> names{"drop", "bubble", "drop on a wall", "bubble on a wall"};
  for (int kind = 0; kind < 4; ++kind) {
    Vector worst = Vector::Zero(radii.size());
    for (int n = 0; n < count(radii) * (quick ? 1 : 3); ++n) {
      const int r = n % count(radii);
      const Point offset{random(), random()};
      worst[r] = std::max(worst[r], unrest(kind % 2 == 1, kind >= 2, radii[r], offset));
    }
    report.panels[0].line(radii, worst, with_markers(kind), names[kind]);
    report.checks.push_back({names[kind] + ", from 1.5 cells", worst.maxCoeff(), 0, 0.05, "exact"});
    report.checks.push_back({names[kind] + ", from 4 cells",
                             (radii.array() >= 4).select(worst, 0).maxCoeff(), 0, 1e-3, "exact"});
  }
  return report;
}

Report gravity_wave(bool quick) {
  Case c = benchmark_case("gravity-wave");
  if (quick) c.end_time = resolved(c).end_time / 8;
  const auto [liquid, gas, g, gamma, theta] = scaled_physics(c);
  const double k = 2 * pi / resolved(c).ripple_wavelength;
  const double stiffness = (liquid.density - gas.density) * g + gamma * k * k;
  const double energy = stiffness * square(c.ripple_amplitude) * c.width / 4;
  const double omega = StandingWave(resolved(c)).omega;

  const Series height = measure_run(c, [&](const Grid& grid, const State& state) {
    const Eigen::ArrayXd x = Eigen::ArrayXd::LinSpaced(grid.nx, grid.x(0.5), grid.x(grid.nx - 0.5));
    return 2 * (grid.interior(state.F).rowwise().sum() * grid.hy * (k * x).cos()).mean();
  });
  Report report{
      {{"frequency, 64 cells", height.frequency(), omega, 0.005 * omega, "linear theory"}},
      {{.x = {"t", "s"}, .y = {"amplitude", "m"}, .width = 700}}};
  report.panels[0].line(height.times, height.values, series_stroke(0), "efs");

  // A quarter of a period after each turning point, all of the energy is kinetic.
  const double depth = c.depth;
  for (const int cells : {20, 32, 45}) {
    double largest = 0;
    for (const double within_cell : {0.0, 0.15, 0.5}) {
      c.cells = cells;
      c.depth = depth + within_cell * c.width / cells;
      const Series kinetic = measure_run(c, &Diagnostics::kinetic_energy);
      largest = std::max(largest, kinetic.values.maxCoeff() / energy);
    }
    report.checks.push_back({"gain in energy, " + std::to_string(cells) + " cells",
                             std::max(largest - 1, 0.0), 0, 0.02, "exact"});
  }
  return report;
}

Report sessile_drop(bool quick) {
  Case c = benchmark_case("sessile-drop");
  const double area = pi * square(c.liquid_discs[0][2]) / 2;
  if (quick) c.cells = c.cells * 2 / 3;
  Report report;
  for (const double degrees :
       quick ? std::vector{45.0, 135.0} : std::vector{30.0, 60.0, 120.0, 150.0}) {
    c.contact_angle = degrees;
    const Series height = measure_run(c, [&](const Grid& grid, const State& state) {
      return grid.interior(state.F).rowwise().sum().maxCoeff() * grid.hy;
    });
    const double theta = scaled_physics(c).contact_angle;
    const double R = std::sqrt(area / (theta - std::sin(theta) * std::cos(theta)));
    const double exact = R * (1 - std::cos(theta));
    const std::string angle = short_text(degrees) + "°";
    report.checks.push_back(
        {"height, " + angle, height.values.tail(1)[0], exact, 0.02 * exact, "a circular cap"});

    Panel& panel = report.panels.emplace_back(box_panel(c, angle, 420));
    draw_liquid(panel, case_grid(resolved(c)), height.last.F);
    const Eigen::ArrayXd along = Eigen::ArrayXd::LinSpaced(25, -theta, theta);
    panel.line(R * along.sin(), R * (along.cos() - std::cos(theta)), only_markers(2), "exact");
  }
  return report;
}

}  // namespace efs
