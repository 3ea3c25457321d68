// Shapes, units and the train of drops in the unsteady problem.
#include "paper/2b_averaging/beyond/mean_surface.hpp"
#include "support.hpp"
#include "verify/benchmarks.hpp"

TEST_CASE("Shapes that overlap are united") {
  Case c = closed_box(64, 1);
  c.depth = 0;
  c.gas_density = 1e-6;
  const double r = 0.8;
  const double d = 0.4;  // between the centres
  c.liquid_discs = {{-d / 2, 2, r, 1, 0}, {d / 2, 2, r, 1, 0}};
  const double lens = 2 * r * r * std::acos(d / (2 * r)) - d / 2 * std::sqrt(4 * r * r - d * d);
  const State two = initial_state(resolved(c));
  CHECK_THAT(two.initial_volume, WithinRel(2 * pi * r * r - lens, 1e-7));
  CHECK(two.velocity[0].maxCoeff() <= 1);

  c.liquid_discs.push_back(c.liquid_discs[1]);
  CHECK((initial_state(resolved(c)).F == two.F).all());

  c.liquid_discs.clear();
  c.liquid_rectangles = {{-1, 1, 0.03, 2, 0, 0}, {0.03, 1, 1, 2, 0, 0}};  // they meet within a cell
  CHECK_THAT(initial_state(resolved(c)).initial_volume, WithinRel(2, 1e-12));
}

TEST_CASE("A gas shape takes away only the liquid that it covers") {
  Case c = closed_box(20, 1);
  c.depth = 2.05;
  c.gas_rectangles = {{-1, 2.1, 1, 3, 0, 0}};  // in the surface's cells, but above it
  CHECK_THAT(initial_state(resolved(c)).initial_volume, WithinRel(4 * 2.05, 1e-12));
  c.gas_discs = {{0.03, 2.05, 0.5, 0, 0}};
  CHECK_THAT(initial_state(resolved(c)).initial_volume, WithinRel(4 * 2.05 - pi / 8, 1e-6));
}

TEST_CASE("A closed box gives the same steps and the same flow in any units, with any period") {
  Case si = benchmark_case("impact");
  si.cells = 32;
  si.end_time = 0.025;
  Case scaled = si;
  const double L = scaled.length_unit = 1e-3;
  const double U = scaled.velocity_unit = 7;
  for (double* length : {&scaled.width, &scaled.height, &scaled.depth}) *length /= L;
  scaled.liquid_discs = {{0, 0.045 / L, 0.0025 / L, 0, -1 / U}};
  scaled.end_time = resolved(si).end_time * U / L;
  scaled.period = GENERATE(3, 1e-6);
  const State one = final_state(si);
  const State other = final_state(scaled);
  CHECK(one.steps == other.steps);
  CHECK((one.F - other.F).abs().maxCoeff() < 1e-5);
}

TEST_CASE("A drop leaves the lid as a disc, at the speed that it was given") {
  Case c;
  c.gravity = 0;
  c.end_time = 0.9;
  const State state = final_state(c);
  c.liquid_discs = {{0, 4.25 - 0.9, 0.25, 0, 0}};
  const Grid grid = case_grid(resolved(c));
  const auto in_the_air = [&](const Field& F) { return grid.interior(F).rightCols(30); };
  CHECK((in_the_air(state.F) - in_the_air(initial_state(resolved(c)).F)).abs().sum() <
        0.01 * in_the_air(state.F).sum());
}

TEST_CASE("The pool keeps its volume, though bubbles go down the drain") {
  Case c;
  c.cells = 32;
  c.radius = GENERATE(0.4, 0.7);
  c.periods = 3;
  c.gas_rectangles = {{-0.5, 0, 0.5, 0.4, 0, 0}};
  const State state = final_state(c);
  CHECK_THAT(diagnose(resolved(c), state).volume, WithinRel(state.initial_volume, 1e-3));
}
