#include "study/steady/surface_measures.hpp"
#include "support.hpp"

namespace {

/// The base case by an independent P2-P1 solver of the liquid alone: see notes/verification.md.
struct Independent {
  double neck, neck_height, wall_height;
};
constexpr Independent without_closure{0.1206, 3.177, 2.214};
constexpr Independent with_algebraic{0.0908, 2.887, 2.311};
constexpr double wall_height_with_shear = 2.24;  // from a coarse mesh, so good to about 0.01

double wall_height(const Solution& solution) { return solution.surface[0].points.rightCols(1)(1); }

Solution converged_surface(const Case& c) {
  Solution solution = find_surface(problem_of(c));
  CAPTURE(solution.ending.cause);
  REQUIRE(solution.converged());
  CHECK(solution.final_cost() < 1e-10 * solution.initial_cost());
  const double liquid = liquid_area(solution.last->mesh) * 2 / count(solution.surface);
  CHECK_THAT(liquid, WithinRel(c.width * c.depth, 1e-10));
  return solution;
}

/// The closure's parameters in Fig. 10, with the base case's inlet.
Case fig10_case(int k, int triangles) {
  Case c = coarse_case(triangles);
  c.inlet_half_width = resolved(c).inlet_half_width;
  c.flow_rate = resolved(c).flow_rate;
  c.radius = std::array{0.25, 0.1, 0.5, 0.25, 0.25, 0.25, 0.25}[k];
  c.period = std::array{3, 3, 3, 1, 6, 3, 3}[k];
  c.speed = std::array{1.0, 1.0, 1.0, 1.0, 1.0, 0.5, 1.25}[k];
  return c;
}

}  // namespace

TEST_CASE("Algorithm 1 and Gauss-Newton find the base case's surface", "[slow]") {
  Case c;
  c.closure = GENERATE("algebraic", "none");
  c.method = GENERATE(Method::cg, Method::gauss_newton);
  const Independent expected = c.closure == "none" ? without_closure : with_algebraic;
  const Solution solution = converged_surface(c);
  const Curve& curve = solution.surface[0];
  CHECK_THAT(neck(curve).x(), WithinRel(expected.neck, 0.01));
  CHECK_THAT(neck(curve).y(), WithinAbs(expected.neck_height, 0.006));
  CHECK_THAT(wall_height(solution), WithinAbs(expected.wall_height, 0.002));
  CHECK_THAT(solution.history.back().triangles, WithinRel(c.triangles, 0.05));
  CHECK(solution.method == c.method);
  CHECK(solution.iterations() <= 38);
}

TEST_CASE("Each metric of Algorithm 1 lowers J at every step") {
  Case c = coarse_case(300);
  c.method = Method::cg;
  c.metric = GENERATE(MetricSpace::l2, MetricSpace::h1, MetricSpace::h2);
  c.max_iterations = 4;
  const Solution solution = find_surface(problem_of(c));
  CHECK(solution.ending.reason == End::out_of_iterations);
  REQUIRE(solution.iterations() == 4);
  for (int k = 1; k <= 4; ++k) {
    CHECK(
        (solution.history[k].remeshed || solution.history[k].cost < solution.history[k - 1].cost));
  }
}

TEST_CASE("Gauss-Newton converges for Fig. 10, and the two signs move the neck apart", "[slow]") {
  Case c = fig10_case(GENERATE(range(0, 7)), 1000);
  const auto neck_with = [&](const char* closure, ClosureSign sign) {
    c.closure = closure;
    c.closure_sign = sign;
    return neck(converged_surface(c).surface[0]).x();
  };
  const double plain = neck_with("none", ClosureSign::eq46);
  const double mesh_error = 0.002;  // so a closure that does nothing fails
  CHECK(neck_with("algebraic", ClosureSign::eq46) < plain - mesh_error);
  CHECK(neck_with("algebraic", ClosureSign::eq26f) > plain + mesh_error);
}

TEST_CASE("With the shear of b, the pool stands between those with and without b", "[slow]") {
  Case c = coarse_case(2000);
  c.closure_shear = true;
  const double height = wall_height(converged_surface(c));
  CHECK_THAT(height, WithinAbs(wall_height_with_shear, 0.013));
  CHECK(height > without_closure.wall_height + 0.01);
}

TEST_CASE("Only the case's own mesh may end a search that began on a coarse one") {
  Case c = coarse_case(1000);
  c.max_iterations = 1;
  const Solution solution = find_surface(problem_of(c));
  CHECK(solution.ending.reason == End::out_of_iterations);
  CHECK_THAT(solution.history.back().triangles, WithinRel(c.triangles, 0.05));
}

TEST_CASE("Gauss-Newton converges for random boxes and viscosities, and for the hardest",
          "[slow]") {
  const int seed = GENERATE(range(0, 9));
  Random random(seed);
  Case c = fig10_case(seed == 0 ? 3 : static_cast<int>(random(0, 7)), 1500);
  c.closure_sign = seed % 3 == 2 ? ClosureSign::eq26f : ClosureSign::eq46;
  c.eddy_viscosity = seed == 0 ? 0.02 : 0.02 * std::pow(10, random(0, 1));
  c.width = seed == 0 ? 5 : random(4, 5);
  c.height = seed == 0 ? 5 : random(4, 5);
  CAPTURE(seed);
  CHECK(converged_surface(c).history.back().eddy_viscosity == c.eddy_viscosity);
}

TEST_CASE("The whole domain gives back the half, from a symmetric guess and from a bent one",
          "[slow]") {
  Case c = coarse_case(1500);
  const Curve half = converged_surface(c).surface[0];
  c.domain = Domain::full;
  c.asymmetry = GENERATE(0.0, 0.3);
  const Surface whole = converged_surface(c).surface;
  CHECK(distance_between(whole[0], half).largest < 4e-3);
  CHECK(distance_between(whole[1], half.mirrored()).largest < 4e-3);
}

TEST_CASE("A search that cannot converge says why, and keeps its last surface", "[slow]") {
  Case c = coarse_case(400);
  c.method = GENERATE(Method::cg, Method::gauss_newton);
  SECTION("a column that nothing feeds pinches off") {
    c.flow_rate = 0;
    c.depth = 1.5;
    const Solution solution = find_surface(problem_of(c));
    CAPTURE(solution.ending.cause);
    CHECK(has(solution.ending.cause, "pinch"));
    CHECK(solution.last->mesh.least_angle() > 0);
  }
  SECTION("Newton's method diverges without the eddy viscosity") {
    c.eddy_viscosity = 0;
    const Solution solution = find_surface(problem_of(c));
    CHECK(has(solution.ending.cause, "Newton"));
    CHECK(solution.surface[0].points.allFinite());
  }
}

TEST_CASE("Algorithm 1 finds one surface with either form of the gradient", "[slow]") {
  Random random(GENERATE(1, 2, 3));
  Case c;
  c.triangles = 600;
  c.tolerance = 1e-9;
  c.radius = random(0.2, 0.3);
  c.eddy_viscosity = random(0.08, 0.2);
  c.contact_angle = random(70, 110);
  const Solution by_default = find_surface(problem_of(c));
  c.gradient = Gradient::volume;
  const Solution by_volume = find_surface(problem_of(c));
  REQUIRE((by_default.converged() && by_volume.converged()));
  CHECK(by_default.form == Form::boundary);
  CHECK(by_volume.form == Form::volume);
  CHECK(by_default.history[1].cost != by_volume.history[1].cost);
  CHECK_THAT(neck(by_default.surface[0]).x(), WithinRel(neck(by_volume.surface[0]).x(), 5e-3));
}

TEST_CASE("The boundary form is refused where it is not derived, and auto avoids it") {
  const Scratch folder;
  const std::string closure = GENERATE("rain", "mixing-length");
  const std::string line = "solve --json --triangles 300 --max-iterations 1 --closure " + closure;
  CHECK(has(program(line + " --out", {folder / ""}).out, "\"gradient\": \"volume\""));
  const ProgramRun refused = program(line + " --gradient boundary --out", {folder / ""});
  CHECK(refused.status == 2);
  CHECK(has(refused.err, "--gradient"));
}

TEST_CASE("With water's tension Algorithm 1 stalls, and the default recovers", "[slow]") {
  Case c;
  c.triangles = 1000;
  c.surface_tension = 0.07;
  const Solution solution = find_surface(problem_of(c));
  CAPTURE(solution.ending.cause);
  REQUIRE(solution.converged());
  CHECK(solution.method == Method::gauss_newton);
  CHECK(solution.last->flow().problem.physics.surface_tension == scaled_physics(c).surface_tension);
  CHECK(solution.last->chi.cwiseAbs().maxCoeff() < 1e-4);
  c.gradient = Gradient::boundary;
  CHECK(!find_surface(problem_of(c)).converged());
}

TEST_CASE("One search has one history and one budget", "[slow]") {
  Case c;
  c.triangles = 400;
  c.surface_tension = 0.07;
  int seen = 0;
  const Solution whole = find_surface(
      problem_of(c), [&](const IterationRecord& record) { CHECK(record.iteration == seen++); });
  CHECK(whole.iterations() == seen - 1);
  CHECK(whole.history.front().method == Method::cg);
  CHECK(whole.history.back().method == Method::gauss_newton);
  c.max_iterations = whole.iterations() - 3;
  const Solution cut = find_surface(problem_of(c));
  CHECK(has(cut.ending.cause, "max-iterations"));
  CHECK(cut.iterations() == c.max_iterations);
}

TEST_CASE("Laminar cases converge with an eddy viscosity of zero, or one far below the first stage",
          "[slow]") {
  const int seed = GENERATE(range(0, 6));
  Random random(seed);
  Case c = with_closure(coarse_case(600), "none");
  c.eddy_viscosity = seed % 2 == 0 ? 0 : 1e-10;
  c.liquid_viscosity = seed < 2 ? 0.2 : random(0.2, 0.6);
  c.gas_viscosity = seed < 2 ? 2e-4 : random(1e-5, 2e-4);
  c.flow_rate = c.inlet_half_width = seed < 2 ? 0.16 : random(0.12, 0.25);
  CAPTURE(seed);
  const Solution solution = converged_surface(c);
  CHECK(solution.history.back().eddy_viscosity == c.eddy_viscosity);
  CHECK(solution.iterations() < 100);
}

TEST_CASE("The metric that follows the column also serves where a part of it is missing",
          "[slow]") {
  Case c = with_closure(coarse_case(500), "none");
  c.method = Method::cg;
  c.gradient = Gradient::volume;  // so that nothing else takes over
  SECTION("no gravity") {
    c.gravity = 0;
    c.depth = 3.2;
  }
  SECTION("no flow") {
    c.flow_rate = 0;
    c.depth = 3.3;
  }
  SECTION("no symmetry") {
    c.domain = Domain::full;
    c.asymmetry = 0.1;
  }
  SECTION("no column and no gravity") {
    c.inlet = Inlet::rain;
    c.gravity = 0;
    c.contact_angle = 70;
  }
  const Solution varying = find_surface(problem_of(c));
  c.smoothing_length = c.width / 16;
  const Solution constant = find_surface(problem_of(c));
  REQUIRE(varying.converged());
  CHECK(varying.iterations() <= constant.iterations());
}
