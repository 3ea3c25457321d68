// The unsteady temperature against exact solutions, in flows that are given.
#include "paper/2a_unsteady/beyond/heat.hpp"
#include "paper/2a_unsteady/volume_advection.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

struct ExactHeat {
  Case c;
  double omega;  // the liquid turns rigidly about the middle of the box at this rate
  std::function<double(const Point& x, double t)> T;
};

/// A pool at rest cools in its slowest mode, cos x cos(1 - y), which needs h = α tan 1.
ExactHeat cooling_pool() {
  constexpr double alpha = 0.1;
  Case c;
  c.drops = false;
  c.width = c.height = 2;
  c.depth = 1;
  c.thermal_diffusivity = alpha;
  c.wall_heat_transfer = alpha * std::tan(1.0);
  c.end_time = 2;
  return {c, 0, [](const Point& x, double t) {
            return std::cos(x.x()) * std::cos(1 - x.y()) * std::exp(-2 * alpha * t);
          }};
}

/// A disc of liquid turns about a point beside its centre, so its insulated surface crosses the
/// cells. In its own frame, its mode J₁(kr) cos θ decays at the rate αk², where J₁′(kR) = 0.
ExactHeat turning_disc() {
  constexpr double alpha = 0.01;
  constexpr double radius = 0.6;
  constexpr double offset = 0.2;
  constexpr double k = 1.8411837813 / radius;
  Case c = cooling_pool().c;
  c.depth = 0;
  c.liquid_discs = {{offset, 1, radius, 0, 0}};
  c.thermal_diffusivity = alpha;
  c.end_time = pi;  // half a turn
  return {c, 1, [=](const Point& x, double t) {
            const Point arm = x - Point(0, 1);
            const Point own = std::cos(t) * arm - std::sin(t) * turned(arm) - Point(offset, 0);
            const double mode = ::j1(k * own.norm()) * own.normalized().x();
            return 0.5 + 0.8 * mode * std::exp(-alpha * k * k * t);
          }};
}

/// The RMS error of T over the liquid at the end, and the error of the heat's balance.
Point heat_errors(ExactHeat exact, int cells) {
  exact.c.cells = cells;
  const Problem c = resolved(exact.c);
  const Grid grid = case_grid(c);
  const auto sampled = [&](const std::function<double(const Point&)>& f) {
    Field values = grid.zeros();
    for (int j = 0; j <= grid.ny; ++j) {
      for (int i = 0; i <= grid.nx; ++i)
        values[grid.at(i, j)] = f({grid.x(i + 0.5), grid.y(j + 0.5)});
    }
    return values;
  };
  const auto T_at = [&](double t) {
    return sampled([&](const Point& x) { return exact.T(x, t); });
  };
  const FaceField velocity{sampled([&](const Point& x) { return exact.omega * (1 - x.y()); }),
                           sampled([&](const Point& x) { return exact.omega * x.x(); })};
  State state = initial_state(c);
  state.temperature = T_at(0);
  const double first_heat = heat_content(grid, state);

  VolumeAdvection volume(grid);
  HeatTransport heat(c, grid);
  const int steps = 5 * cells;  // for a Courant number below ½ in the liquid
  const double dt = c.end_time / steps;
  for (int step = 0; step < steps; ++step) {
    volume.begin(state.F);
    heat.begin(state);
    for (const int d : {step % 2, 1 - step % 2}) {
      const Field before = state.F;
      volume.sweep(grid.axes()[d], velocity[d], dt, state.F);
      heat.sweep(grid.axes()[d], volume.flux(), before, state);
    }
    heat.conduct(dt, state);
  }
  const Field error = state.temperature - T_at(c.end_time);
  return {std::sqrt((state.F * error.square()).sum() / state.F.sum()),
          (heat_content(grid, state) + state.heat_conducted) / first_heat - 1};
}

}  // namespace

Report unsteady_heat(bool quick) {
  const std::vector<double> cells =
      quick ? std::vector{16.0, 32.0, 64.0} : std::vector{32.0, 64.0, 128.0};
  Report report;
  Panel panel{"The error of the temperature", log_axis("cells across the box", no_unit),
              log_axis("RMS error", no_unit)};
  // A curved surface conducts along a staircase of faces, which adds an error of first order. So
  // the disc's order lies between 1 and 2.
  for (const auto& [name, exact, order, leeway] :
       {std::tuple("A cooling pool", cooling_pool(), 2.0, 0.1),
        {"A turning disc", turning_disc(), 1.5, 0.5}}) {
    Points errors(2, count(cells));
    for (int n = 0; n < count(cells); ++n)
      errors.col(n) = heat_errors(exact, static_cast<int>(cells[n]));
    const std::string start = name + std::string(": ");
    report.checks.insert(
        report.checks.end(),
        {{start + "order of the error", std::log2(errors(0, 1) / errors(0, 2)), order, leeway,
          "exact"},
         {start + "error on the finest grid", errors(0, 2), 0, 0.005, "exact"},
         {start + "error of the heat's balance", errors(1, 2), 0, 1e-11, "exact"}});
    panel.line(as_vector(cells), errors.row(0), with_markers(count(panel.layers)), name);
  }
  report.panels = {panel};
  return report;
}

}  // namespace efs
