// What a closure can do beyond the paper's a and b, and what it is told when it goes wrong.
#include "efs/efs.hpp"
#include "paper/5b_optimiser/beyond/gauss_newton.hpp"
#include "paper/6_results/gradient_check.hpp"
#include "study/steady/surface_measures.hpp"
#include "support.hpp"

namespace {

/// Every term at once, each depending on all that it may.
Closure everything() {
  return {
      .b =
          [](Vec x, Vec n, Vec v) {
            return Vec{0.1 * v.y, 0.03 * x.y * n.y};
          },
      .a = [](Vec x, Vec n) { return 0.002 * (n.x * (4 - x.x * x.x) + n.y * 2 * x.x * (x.y - 4)); },
      .traction =
          [](const SurfacePoint& p) {
            return 0.01 * p.kappa * (0.3 + 0.01 * p.kappa) * p.x.y * p.n - 0.1 * p.v +
                   0.01 * sin(p.x.x) * p.t + p.dv_ds * p.n.x / 50;
          },
      .stress =
          [](Vec x, Tensor S) {
            return 0.02 * (1 + x.x * x.x * norm(S)) * S + 0.01 * Tensor{x.y, x.x, sin(x.x * x.y)};
          },
      .force =
          [](Vec x, Vec v) {
            return 0.02 * Vec{x.x * sin(x.y), x.x * x.x} - 0.1 * norm(v) * v;
          }};
}

ClosureModel model_of(const std::function<Closure(const ClosureInput&)>& make) {
  return {.name = "My_Model", .parameters = {{"my_strength", 1}}, .make = make};
}

}  // namespace

TEST_CASE("The traction δ κ n lowers γ by δ, whatever the sign and shear of b", "[slow]") {
  Case c = coarse_case(300);
  c.closure_sign = GENERATE(ClosureSign::eq46, ClosureSign::eq26f);
  c.closure_shear = c.closure_sign == ClosureSign::eq26f;
  c.domain = c.closure_shear ? Domain::full : Domain::half;
  c.contact_angle = c.closure_shear ? 70 : 90;
  const Solution pulled = find_surface(
      {resolved(c), {.traction = [](const SurfacePoint& p) { return p.n * p.kappa * 0.02; }}});
  REQUIRE(pulled.converged());

  // On that very mesh, the lower γ alone leaves no residual either.
  c.surface_tension -= 0.2;
  const Mesh& mesh = pulled.last->mesh;
  const auto weaker =
      std::make_shared<Discretisation>(mesh, averaged_problem(resolved(c), {}, mesh));
  CHECK(Iterate(weaker, mesh, weaker->solver.solve(mesh)).cost < 1e-11 * pulled.initial_cost());
}

TEST_CASE("The stress 2 δ S is δ more eddy viscosity in the liquid") {
  Case c = coarse_case(300);
  const Solution stressed =
      find_surface({resolved(c), {.stress = [](Vec, Tensor S) { return 2 * 0.03 * S; }}});
  c.liquid_viscosity += 0.03 * 10;  // the unit of viscosity is 10 Pa s
  const Solution viscous = find_surface({resolved(c), {}});
  REQUIRE(stressed.converged());
  CHECK(distance_between(stressed.surface[0], viscous.surface[0]).largest < 1e-7);
}

TEST_CASE("A uniform force on the liquid is more gravity") {
  Case c = coarse_case(300);
  c.gas_density = 1e-5;  // so that it does not matter that gravity pulls on the gas too
  const Solution pulled = find_surface({resolved(c), {.force = [](Vec, Vec) {
                                          return Vec{0, -0.03};
                                        }}});
  const Solution plain = find_surface({resolved(c), {}});
  c.gravity += 0.03 * 100;  // the unit of acceleration is 100 m/s²
  const Solution heavy = find_surface({resolved(c), {}});
  REQUIRE(pulled.converged());
  CHECK(distance_between(pulled.surface[0], heavy.surface[0]).largest < 1e-6);
  CHECK(distance_between(plain.surface[0], heavy.surface[0]).largest > 0.02);
}

TEST_CASE("surface.csv gives the velocity and the whole force, whichever term supplies it") {
  const auto pressure = [](const Vec& x) { return 0.01 * x.x; };
  const std::array closures{
      Closure{.b = [=](Vec x, Vec n, Vec) { return -pressure(x) * n; }},
      Closure{.traction = [=](const SurfacePoint& p) { return -pressure(p.x) * p.n; }},
      Closure{.stress = [=](Vec x, Tensor) {
        return Tensor{pressure(x), 0, pressure(x)};
      }}};
  const Scratch folder;
  const Closure& closure = closures[GENERATE(0, 1, 2)];
  const ProgramRun run =
      program("solve --closure my-model --method gauss-newton --triangles 300 --out", {folder / ""},
              {model_of([&](const ClosureInput&) { return closure; })});
  REQUIRE(run.status == 0);
  CHECK_FALSE(has(run.err, "warning"));
  const auto column = [&](const char* name) { return csv_column(folder / "surface.csv", name); };
  CHECK((column("fx") + 0.01 * column("x") * column("nx")).abs().maxCoeff() < 1e-12);
  CHECK((column("fy") + 0.01 * column("x") * column("ny")).abs().maxCoeff() < 1e-12);
  CHECK(column("vt").maxCoeff() > 0.1);  // down the column, and so towards the wall
  CHECK((column("vt") - column("u") * column("ny") + column("v") * column("nx")).abs().maxCoeff() <
        1e-12);
}

TEST_CASE("A load that the nodes cannot resolve gets a warning") {
  ClosureModel wavy = model_of([](const ClosureInput& in) {
    return Closure{.traction = [k = in.parameters.at("my_strength") * pi](const SurfacePoint& p) {
      return 0.05 * cos(k * p.x.x) * p.n;
    }};
  });
  wavy.rain = true;
  Settings settings{{"triangles", "500"}, {"method", "gauss-newton"}};
  CHECK(solve(wavy, settings).warnings.empty());
  settings["my_strength"] = "10";
  CHECK(has(joined(solve(wavy, settings).warnings, ""), "raise triangles"));
}

TEST_CASE("With every term in use, the gradient is exact and Gauss-Newton is quadratic", "[slow]") {
  Case c = coarse_case(250);
  c.domain = GENERATE(Domain::half, Domain::full);
  c.asymmetry = c.domain == Domain::full ? 0.1 : 0;
  c.tolerance = 1e-20;
  const GradientCheck check = check_gradient({resolved(c), everything()}, 2);
  CHECK(check.best_error < 1e-5);
  CHECK_THAT(check.taylor_order, WithinAbs(2, 0.05));

  Search search({resolved(c), everything()}, {});
  search.start(initial_guess(resolved(c)), resolved(c));
  while (!search.ending()) {  // each call takes the derivatives anew
    REQUIRE(gauss_newton(search, Until::whole_step).converged());
  }
  CHECK(gauss_newton(search, Until::converged).converged());
  // From 1e-4 to 1e-20 in three steps; a wrong derivative gains the same few digits at each.
  CHECK(std::ranges::count_if(search.history(), [&](const IterationRecord& record) {
          return record.cost < 1e-4 * search.history().front().cost;
        }) <= 4);
}

TEST_CASE("Formulas have the right values and derivatives") {
  const auto formulas = [](const auto& a, const auto& b) {
    return std::array{pow(a, b),  atan2(a, b), hypot(a, b),
                      erf(a * b), tan(a - b),  sinh(a) * cosh(b)};
  };
  const auto ours = formulas(variable(0.7, 0), variable(-1.3, 1));
  for (int k = 0; k < count(ours); ++k) {
    const auto f = [&](double da, double db) { return formulas(0.7 + da, -1.3 + db)[k]; };
    CHECK_THAT(ours[k].value, WithinRel(f(0, 0), 1e-14));
    CHECK_THAT(ours[k].slope[0], WithinRel((f(1e-6, 0) - f(-1e-6, 0)) / 2e-6, 1e-8));
    CHECK_THAT(ours[k].slope[1], WithinRel((f(0, 1e-6) - f(0, -1e-6)) / 2e-6, 1e-8));
  }
  CHECK(smoothstep(1, 3, variable(2, 0)).slope[0] == 15.0 / 16);
  CHECK(smoothstep(1, 3, 0.5) + 2 * smoothstep(1, 3, 4) == 2);

  Vec v = -Vec{3, 4} * 2.0 / 4.0;
  v += Vec{-1.5, -2};
  CHECK(norm(v) == 5);
  Tensor t = Tensor{1, 2, 3} * 2.0 - Tensor{1, 2, 0} / 2.0;
  t += -Tensor{0.5, 1, 2};
  CHECK(norm(t) == 5);
}

TEST_CASE("A closure's mistakes name it and the cure") {
  const Scratch folder;
  const auto run = [&](const ClosureModel& model,
                       const std::string& line = "solve --closure my_model") {
    return program(line + " --triangles 300 --out", {folder / ""}, {model});
  };
  const auto expect = [](const ProgramRun& outcome, const std::string& cure) {
    CAPTURE(outcome.err);
    CHECK(outcome.status != 0);
    CHECK(has(outcome.err, "the closure 'my-model'"));
    CHECK(has(outcome.err, cure));
  };
  expect(run(model_of([](const ClosureInput& in) {
           return Closure{.a = [c = in.parameters.at("my-strenght")](Vec, Vec) { return Real(c); }};
         })),
         "add it to .parameters, which holds my_strength");
  expect(run(model_of([](const ClosureInput& in) {
           return Closure{.b = [in](Vec x, Vec, Vec) { return in.mean.velocity(x); }};
         })),
         ".needs_statistics = true");

  ClosureModel clashing = model_of([](const ClosureInput&) { return Closure{}; });
  clashing.parameters = {{"radius", 1}};
  expect(run(clashing), "rename that parameter");
  CHECK(run(clashing, "closure --radius 0.2").status == 0);
}

TEST_CASE("A closure that throws leaves its last surface, and the rest of its sweep", "[slow]") {
  const ClosureModel brittle = model_of([](const ClosureInput& in) {
    const double strength = in.parameters.at("my_strength");
    if (strength == 3) throw std::logic_error("at once");
    return Closure{.traction = [strength](const SurfacePoint& p) {
      if (strength == 2 && p.x.x < 0.17) throw std::runtime_error("too thin");
      return Vec{};
    }};
  });
  const Scratch folder;
  const ProgramRun sweep =
      program("sweep my_strength 1 2 3 --closure my_model --quick --out", {folder / ""}, {brittle});
  CHECK(sweep.status == 1);
  CHECK(has(sweep.err, "the closure 'my-model' threw: too thin"));
  CHECK(has(sweep.err, "at once"));
  const std::string table = read_file(folder / "sweep.csv");
  CHECK(has(table, "= 1,true"));
  CHECK(has(table, "= 3,false"));

  const SurfaceResult last = solve(brittle, {{"my_strength", "2"}, {"triangles", "400"}});
  CHECK(last.iterations > 0);
  CHECK(last.neck_half_width > 0.165);
}

TEST_CASE("Names that efs took after its first release still serve a user's closure") {
  double seen = 0;
  const ClosureModel old{
      .name = "rain", .parameters = {{"inlet", 1}}, .make = [&](const ClosureInput& in) {
        seen = in.parameters.at("inlet");
        return Closure{};
      }};
  const Scratch folder;
  const std::string line = "solve --triangles 300 --method gauss-newton";
  CHECK(program(line + " --closure rain --inlet 7 --out", {folder / "a"}, {old}).status == 0);
  seen = 0;
  CHECK(program(line, {folder / "a/case.toml", "--out", folder / "b"}, {old}).status == 0);
  CHECK(seen == 7);
}

TEST_CASE("The library and the program share the cached run, which no closure's code can stale") {
  const Scratch folder;
  const ClosureModel reader{
      .name = "reader", .needs_statistics = true, .make = [](const ClosureInput& in) {
        CHECK_THAT(in.mean.fraction({0.5, 1}).value, WithinAbs(1, 1e-3));
        CHECK(in.mean.pressure({1, 0.2}) > in.mean.pressure({1, 2}));
        return Closure{};
      }};
  Settings settings{{"cells", "20"},      {"periods", "1"},           {"spin-up", "0"},
                    {"triangles", "200"}, {"method", "gauss-newton"}, {"cache", folder / "cache"}};
  solve(reader, settings);
  std::vector<std::string> flags{"--out", folder / "out"};
  for (const auto& [key, value] : settings) flags.insert(flags.end(), {"--" + key, value});
  CHECK_FALSE(has(program("solve --closure reader", flags, {reader}).err, "unsteady run"));
  CHECK(has(program("solve --closure reader --courant 0.4", flags, {reader}).err, "unsteady run"));
}
