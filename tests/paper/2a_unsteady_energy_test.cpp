// The unsteady solver makes no energy from nothing, whatever the fluids.
#include "support.hpp"
#include "verify/benchmarks.hpp"

namespace {

/// Water and air in a square box, in SI.
Case water(double size, int cells, double end) {
  Case c = closed_box(cells, end);
  c.length_unit = 1;
  c.width = c.height = size;
  c.depth = 0;
  c.surface_tension = 0.07;
  return c;
}

Vector series_of(const Case& c, double Diagnostics::*member) {
  return measure_run(c, [&](const Grid&,
                            const State& state) { return diagnose(resolved(c), state).*member; })
      .values;
}

}  // namespace

TEST_CASE("The surface energy is γ times the length, less the wall's share") {
  Case c = closed_box(40, 1);
  c.depth = 0;
  c.liquid_discs = {{0.013, 2.02, 0.8, 0, 0}};
  CHECK_THAT(diagnose(resolved(c), VofSolver(resolved(c)).state()).surface_energy,
             WithinRel(0.07 * 1.6 * pi, 5e-3));
  c.liquid_discs.clear();
  c.depth = c.height;
  c.contact_angle = 60;
  CHECK_THAT(diagnose(resolved(c), VofSolver(resolved(c)).state()).surface_energy,
             WithinRel(-0.07 * 0.5 * 12, 1e-12));
}

TEST_CASE("Half a drop of water rests on the floor, wherever it is put", "[slow]") {
  Random random(GENERATE(1, 2, 3));
  Case c = water(2e-3, 20, 0.05);
  c.gravity = 0;
  const double radius = random(2, 4) * 1e-4;
  c.liquid_discs = {{random(0, 1e-4), 0, radius, 0, 0}};
  CHECK(series_of(c, &Diagnostics::kinetic_energy).maxCoeff() < 1e-3 * 7e-5 * pi * radius);
}

TEST_CASE("A ripple on a thin film dies away", "[slow]") {
  Case c = water(3.2e-3, 32, 0.2);
  c.height /= 4;
  c.gravity = 0;
  c.depth = GENERATE(0.6, 0.97, 1.02, 1.5, 2.0) * 1e-4;
  c.ripple_amplitude = 1e-5;
  const double energy = 7e-5 * square(2 * pi * c.ripple_amplitude / c.width) * c.width / 4;
  const Vector kinetic = series_of(c, &Diagnostics::kinetic_energy);
  CAPTURE(c.depth);
  CHECK(kinetic.maxCoeff() < energy);
  CHECK(kinetic.tail(kinetic.size() / 10).maxCoeff() < energy / 50);
}

// The rise is that of this solver on fine grids, where the bubble has 16 cells or more in radius.
TEST_CASE("A bubble that buoyancy hardly deforms rises as it does on fine grids", "[slow]") {
  Case c = water(6e-4, GENERATE(32, 40, 48), 4e-3);
  c.depth = c.height;
  c.gas_discs = {{0, 2e-4, 7.5e-5, 0, 0}};
  const Vector height = series_of(c, &Diagnostics::gas_height);
  CHECK_THAT(height.tail(1)[0] - height[0], WithinRel(2.87e-5, 0.12));
}

TEST_CASE("A drop smaller than a cell still falls freely") {
  Case c = closed_box(20, 2);
  c.depth = c.gas_viscosity = 0;
  c.gas_density = 1e-3;
  c.liquid_rectangles = {{0.03, 3.03, 0.15, 3.15, 0, 0}};
  const Vector energy = series_of(c, &Diagnostics::potential_energy);
  CHECK_THAT((energy[0] - energy.tail(1)[0]) / (0.0981 * 0.12 * 0.12), WithinAbs(0.0981 * 2, 0.1));
}

TEST_CASE("A square that lies on the grid lines pulls itself round") {
  Case c = closed_box(20, 20);
  c.depth = c.gravity = 0;
  c.liquid_viscosity = 1;
  c.liquid_rectangles = {{-0.8, 1.2, 0.8, 2.8, 0, 0}};
  CHECK_THAT(diagnose(resolved(c), final_state(c)).surface_energy,
             WithinRel(0.07 * 2 * std::sqrt(pi) * 1.6, 0.01));
}

TEST_CASE("Viscosity does not set the step") {
  Case c = benchmark_case("impact");
  c.cells = 24;
  c.end_time = 0.03;
  const auto steps_in_water = final_state(c).steps;
  c.liquid_viscosity = GENERATE(1.0, 1e3, 1e8);  // glycerol, tar, pitch
  CHECK(final_state(c).steps <= 2 * steps_in_water);

  c.cells = 50;
  c.end_time = 0.01;  // the drop is still in free fall
  CHECK_THAT(diagnose(resolved(c), final_state(c)).kinetic_energy,
             WithinRel(pi * square(0.0025) * square(1 + 0.0981) / 2, 0.05));
}

TEST_CASE("A wave on a viscous liquid under air meets Prosperetti's solution", "[slow]") {
  Case c = benchmark_case("capillary-wave");
  c.cells = 32;
  c.end_time = 1;
  c.gas_density = 1e-3;
  c.gas_viscosity = 1e-5;
  c.liquid_viscosity = GENERATE(0.05, 0.3, 2.0);  // it swings, it is damped critically, it creeps
  const Series ours = measure_run(c, [&](const Grid& grid, const State& state) {
    return (grid.interior(state.F).row(grid.nx / 2).sum() * grid.hy - c.depth) /
           (c.ripple_amplitude * std::cos(pi / grid.nx));
  });
  CAPTURE(c.liquid_viscosity);
  CHECK((ours.values - prosperetti_amplitude(resolved(c), ours.times)).norm() /
            std::sqrt(count(ours.times)) <
        0.02);
}

TEST_CASE("A wave on a very viscous liquid creeps at the rate γ k/2μ", "[slow]") {
  Case c = benchmark_case("capillary-wave");
  c.cells = 24;
  c.gas_density = 1e-3;
  c.liquid_viscosity = 1e3;  // ν dt/h² is about 2000
  c.end_time = 0.5;
  const Grid grid = case_grid(resolved(c));
  const auto crest = [&](const State& state) {
    return grid.interior(state.F).row(grid.nx / 2).sum() * grid.hy - c.depth;
  };
  CHECK_THAT(
      std::log(crest(initial_state(resolved(c))) / crest(final_state(c))) / resolved(c).end_time,
      WithinRel(pi / c.liquid_viscosity, 0.03));
}
