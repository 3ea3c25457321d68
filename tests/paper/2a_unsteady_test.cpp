#include "paper/2a_unsteady/plic.hpp"
#include "support.hpp"
#include "verify/benchmarks.hpp"

TEST_CASE("A PLIC line cuts off the fraction that it was made for") {
  Random random(4);
  for (int trial = 0; trial < 500; ++trial) {
    const double F = random(1e-6, 1 - 1e-6);
    const Line line = line_with_fraction({trial % 7 == 0 ? 0 : random(-1, 1), random(-1, 1)}, F);
    REQUIRE_THAT(line.fraction(), WithinAbs(F, 1e-13));
    const double width = random(0.01, 0.99);
    REQUIRE_THAT(
        line.liquid_in_strip(trial % 2, width) - line.liquid_in_strip(trial % 2, width - 1),
        WithinAbs(F, 1e-13));
    REQUIRE_THAT(line.wet_share(trial % 2, 0.5),
                 WithinAbs(line.liquid_in_strip(trial % 2, 1e-9) / 1e-9, 1e-5));
    for (const Point& end : line.ends()) {
      REQUIRE_THAT(end.cwiseAbs().maxCoeff(), WithinAbs(0.5, 1e-12));
    }
  }
}

TEST_CASE("Eqs. (9)-(10): a drop's curvature is positive, and converges") {
  const auto on_a_disc = [](int cells, CurvatureMethod method) {
    Case c = closed_box(cells, 1);
    c.height = 4.07;  // the cells are not quite square
    c.depth = 0;
    c.liquid_discs = {{0.013, 2.02, 1.25, 0, 0}};
    const Field F = initial_state(resolved(c)).F;
    Segments segments(case_grid(resolved(c)));
    segments.update(F);
    return Eigen::ArrayXd(curvatures(case_grid(resolved(c)), F, segments, method));
  };
  const auto error = [&](int cells) {
    return (on_a_disc(cells, CurvatureMethod::fitted_circle) - 0.8).abs().mean();
  };
  CHECK(error(10) < 0.01 * 0.8);  // at three cells in radius
  CHECK(error(80) < 0.002 * 0.8);
  CHECK_THAT(on_a_disc(40, CurvatureMethod::eq10).mean(),
             WithinRel(0.8, 0.3));  // (10) as printed gives -0.8
}

TEST_CASE("Eq. (1b): the projection converges on any grid, with small bubbles and drops") {
  const int cells = GENERATE(9, 50, 77, 128);
  Case c = closed_box(cells, 1);
  c.height = cells == 50 ? 11.3 : 4;
  c.gravity = c.surface_tension = c.liquid_viscosity = c.gas_viscosity = 0;  // no force but -∇p
  Random random(cells);
  for (int k = 0; k < 20; ++k) {
    c.gas_discs.push_back({random(-2, 2), random(0, 2.5), 4.0 / cells, random(-1, 1), 1});
    c.liquid_discs.push_back({random(-2, 2), random(2.5, 4), 4.0 / cells, random(-1, 1), -1});
  }
  const Grid g = case_grid(resolved(c));
  const auto largest_divergence = [&](const FaceField& velocity) {
    const auto& [u, v] = velocity;
    return ((g.interior(u, 1) - g.interior(u)) / g.hx +
            (g.interior(v, g.stride()) - g.interior(v)) / g.hy)
        .abs()
        .maxCoeff();
  };
  const State start = initial_state(resolved(c));
  FaceField inverse_density{g.zeros(), g.zeros()};
  for (const Axis& axis : g.axes()) {
    g.for_each(g.inner_faces(axis), [&](int k) {
      inverse_density[axis.index][k] =
          1 / mixture((start.F[k] + start.F[k - axis.along]) / 2, 1, 1e-3);
    });
  }
  REQUIRE(largest_divergence(start.velocity) > 1);

  // The pressure alone must remove the divergence, without our sweep for what it leaves over.
  FaceField projected = start.velocity;
  Field pressure = g.zeros();
  constexpr double tolerance = 1e-6;
  CHECK(Projection(g).chorin_step(inverse_density, 1, tolerance, pressure, projected) <= 40);
  CHECK(largest_divergence(projected) < 1.01 * tolerance);

  // That sweep would leave no divergence in any flow. So the solver must give this very flow.
  const VofSolver solver(resolved(c));
  CHECK(largest_divergence(solver.state().velocity) < 1e-10);
  for (int d = 0; d < 2; ++d) {
    CHECK((g.interior(solver.state().velocity[d]) - g.interior(projected[d])).abs().maxCoeff() <
          1e-3);
  }
}

TEST_CASE("The time step is the least of its three limits") {
  Case c = closed_box(40, 1);  // h = 0.1
  c.courant = 0.4;
  c.gas_density = 500;
  const auto step = [&](double filling_rate) {
    return stable_step(resolved(c), initial_state(resolved(c)), filling_rate);
  };
  CHECK_THAT(step(100), WithinRel(0.4 / 100, 1e-12));
  CHECK_THAT(step(0), WithinRel(std::sqrt(1.5e-3 / (2 * pi * 0.07)), 1e-12));
  c.surface_tension = 0;
  CHECK_THAT(step(0), WithinRel(0.04 / std::sqrt(0.00981), 1e-12));
  c.drops = true;
  CHECK_THAT(step(0), WithinRel(0.04 / (1 + std::sqrt(0.00981)), 1e-12));
}

TEST_CASE("Eq. (11b) needs gravity: a flat pool stays at rest under its hydrostatic pressure") {
  Case c = closed_box(20, 10);
  c.depth = GENERATE(2.4, 2.5, 2.4 + 1e-7, 2.57);  // on a face, and inside a cell
  const State state = final_state(c);
  CHECK(diagnose(resolved(c), state).max_speed < 1e-10);
  const double weight = 0.0981 * (c.depth - 0.1 + 1e-3 * (3.9 - c.depth));
  CHECK_THAT(state.pressure[case_grid(resolved(c)).at(3, 0)], WithinRel(weight, 1e-9));
}

TEST_CASE("A drop is as calm on grid lines and vertices as anywhere else", "[slow]") {
  const auto speed = [](double x, double y, double radius) {
    Case c = benchmark_case("static-drop");
    c.liquid_discs = {{x, y, radius, 0, 0}};
    c.end_time = 3;
    return diagnose(resolved(c), final_state(c)).max_speed;
  };
  const double h = 1.0 / 32;
  const double anywhere =
      std::max(speed(0.21 * h, 0.5 + 0.37 * h, 8.3 * h), speed(0.43 * h, 0.5 + 0.12 * h, 7.9 * h));
  CHECK(anywhere < 2e-4);
  CHECK(speed(0, 0.5, 8 * h) <= 2 * anywhere);                // on a vertex, and tangent
  CHECK(speed(0, 0.5, 8.3 * h) <= 2 * anywhere);              // on a vertex
  CHECK(speed(h / 2, 0.5 + h / 2, 8.5 * h) <= 2 * anywhere);  // on a centre, and tangent
}

TEST_CASE("Eq. (11a): a dense drop crosses light gas whole, and keeps its momentum") {
  Case c = closed_box(48, 2);
  c.depth = c.gravity = c.surface_tension = 0;
  c.gas_density = 1e-3;  // a ratio of a million
  c.gas_viscosity = c.liquid_viscosity = 0;
  c.liquid_discs = {{-1, 1.2, 0.5, 1, 0.7}};
  const State end = final_state(c);
  c.liquid_discs = {{1, 2.6, 0.5, 0, 0}};
  const Grid grid = case_grid(resolved(c));
  const auto F = grid.interior(end.F);
  CHECK((F - grid.interior(initial_state(resolved(c)).F)).abs().sum() < 0.05 * F.sum());
  CHECK_THAT((F * centred(grid, end.velocity, 0)).sum() / F.sum(), WithinAbs(1, 2e-3));
}

TEST_CASE("Mirror-image input gives mirror-image output") {
  Case c = closed_box(GENERATE(32, 37), 0.8);
  c.liquid_discs = {{0.53, 3.1, 0.4, 0.3, -1}};
  const Grid grid = case_grid(resolved(c));
  const State one = final_state(c);
  c.liquid_discs = {{-0.53, 3.1, 0.4, -0.3, -1}};
  const State other = final_state(c);
  CHECK(one.steps == other.steps);
  CHECK((grid.interior(one.F) - grid.interior(other.F).colwise().reverse()).abs().maxCoeff() <
        1e-7);
}

TEST_CASE("The sweeps favour neither x nor y, to second order in the step") {
  const auto lopsidedness = [](double courant) {
    Case c = closed_box(32, 1.5);
    c.depth = c.gravity = c.surface_tension = 0;
    c.gas_density = c.liquid_density;
    c.liquid_discs = {{-0.6, 1.4, 0.7, 1, 1}};  // it moves along the diagonal
    c.courant = courant;
    const State state = final_state(c);
    const auto F = case_grid(resolved(c)).interior(state.F);
    return (F - F.transpose()).abs().sum();
  };
  CHECK(lopsidedness(0.1) < lopsidedness(0.4) / 6);  // first order would give 4
}

TEST_CASE("Eq. (6): the volume budget counts what enters and what drains") {
  Case c;
  c.cells = 33;
  c.period = 1;
  c.periods = 2.25;
  const bool dry_floor = GENERATE(false, true);
  if (dry_floor) c.gas_rectangles = {{-0.5, 0, 0.5, 0.4, 0, 0}};  // some gas goes down the drain
  const State state = final_state(c);
  CHECK_THAT(state.entered, WithinRel(2.5 * pi / 16, 1e-13));  // half a drop is in after T/4
  CHECK_THAT(state.drained, WithinRel(state.entered, dry_floor ? 0.02 : 1e-4));
  CHECK_THAT(diagnose(resolved(c), state).volume,
             WithinAbs(state.initial_volume + state.entered - state.drained, 1e-11));
}

TEST_CASE("Eq. (6): jets of gas outrun the liquid's Courant number, and no liquid is lost") {
  Random random(GENERATE(1, 2, 3));
  Case c = closed_box(40, 1.5);
  c.courant = 0.5;
  c.surface_tension = 0;  // so that the flow alone sets the step
  for (const double x : {-1.0, 0.0, 1.0}) {
    c.liquid_discs.push_back({x, random(3, 3.4), random(0.3, 0.45), random(-1, 1), -3});
  }
  VofSolver solver(resolved(c));
  double largest = 0;
  while (!solver.finished()) {
    const double rate = courant_rates(solver.grid(), solver.state().velocity).maxCoeff();
    largest = std::max(largest, rate * solver.step());
  }
  CHECK(largest > 1.5 * c.courant);
  CHECK(std::abs(diagnose(resolved(c), solver.state()).volume_drift) < 1e-12);
}

TEST_CASE("The flow converges as the Courant number falls", "[slow]") {
  const auto liquid = [](double courant) {
    Case c = closed_box(32, 2);
    c.surface_tension = 0;
    c.ripple_amplitude = 0.5;
    c.courant = courant;
    return final_state(c).F;
  };
  const Field finest = liquid(0.005);
  const double coarse = (liquid(0.16) - finest).abs().sum();
  const double fine = (liquid(0.04) - finest).abs().sum();
  CHECK(fine < coarse / 3);
}

TEST_CASE("A NaN or a collapsing step ends the run with the time, the place and the cause") {
  const Case c = closed_box(20, 1);
  VofSolver healthy(resolved(c));
  healthy.step();
  State state = healthy.state();
  const bool nan = GENERATE(true, false);
  state.velocity[0][case_grid(resolved(c)).at(15, 4)] = nan ? unknown : 1e9;
  const std::string message = message_of<Failure>([&] { VofSolver(resolved(c), state).step(); });
  CAPTURE(message);
  CHECK(has(message, "at t = " + short_text(state.time, 6)));
  CHECK(has(message, "(0.9, 0.9)"));
  CHECK(has(message, nan ? "NaN" : "collapses"));
}

TEST_CASE("With the harmonic mean, two sheared layers carry one stress") {
  Case c = closed_box(16, 1);
  c.depth = 2;
  const Grid grid = case_grid(resolved(c));
  const Physics physics = scaled_physics(c);
  Field F = initial_state(resolved(c)).F;
  Boundaries(resolved(c), grid).fill_ghosts(F, 0);
  FaceField velocity{grid.zeros(), grid.zeros()};
  for (int j = -1; j <= grid.ny; ++j) {  // the shear stress is 1 in both layers
    const double y = grid.y(j + 0.5) - c.depth;
    velocity[0].segment(grid.at(-1, j), grid.nx + 3) =
        y / (y < 0 ? physics.liquid : physics.gas).viscosity;
  }
  const auto largest_force = [&](bool harmonic) {
    Viscosity viscosity(grid, physics, harmonic);
    viscosity.update(F);
    return viscosity.force(velocity)[0].abs().maxCoeff();
  };
  CHECK(largest_force(true) < 1e-10);
  CHECK(largest_force(false) > 1);
}
