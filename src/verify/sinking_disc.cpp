// H. Faxén, Proc. Roy. Swedish Acad. Eng. Sci. 187 (1946): the drag of a rigid disc in a channel.
#include "io/plot/pictures.hpp"
#include "verify/benchmarks.hpp"

namespace efs {

Report sinking_disc(bool /*quick*/) {
  Case c = benchmark_case("sinking-disc");
  const Physics physics = scaled_physics(c);
  const double radius = c.liquid_discs[0][2];
  const double k = 2 * radius / c.width;
  const double faxen =
      physics.density_jump() * physics.gravity * square(radius) / (4 * physics.gas.viscosity) *
      (-std::log(k) - 0.9157 + 1.7244 * k * k - 1.7302 * std::pow(k, 4) + 2.4056 * std::pow(k, 6));

  Report report{.checks = {},
                .panels = {{"", {"t", Units(c).time}, {"speed over Faxén's", no_unit}}}};
  for (const std::string mean : {"harmonic", "arithmetic"}) {
    c.viscosity_mean = mean;
    const Series speed = measure_run(c, [&](const Grid& grid, const State& state) {
      const auto F = grid.interior(state.F);
      return -(F * centred(grid, state.velocity, 1)).sum() / F.sum() / faxen;
    });
    report.checks.push_back({"speed over Faxén's, " + mean + " mean",
                             speed.values[count(speed.values) - 1], 1,
                             mean == "harmonic" ? 0.08 : infinity, "Faxén (1946)"});
    report.panels[0].line(speed.times, speed.values, series_stroke(count(report.checks)),
                          mean + " mean");
  }
  return report;
}

}  // namespace efs
