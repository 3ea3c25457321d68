// The weld pool of cases/weld.toml.
#include "io/case/keys.hpp"
#include "study/steady/solve.hpp"
#include "study/steady/surface_load.hpp"
#include "support.hpp"

namespace {

Setup coarse_weld(Workbench& bench, const std::function<void(Case&)>& change) {
  Case c;
  apply_case_file(c, read_file(EFS_ROOT "/cases/weld.toml"), "weld.toml", bench.catalogue);
  c.triangles = 600;
  c.method = Method::gauss_newton;
  change(c);
  return bench.setup(c);
}

}  // namespace

TEST_CASE("The sign of dγ/dT turns the weld pool's flow, and decides where its heat goes",
          "[slow]") {
  Workbench bench(built_in_closures());
  const auto pool = [&](double sign) {
    const Result result = bench.solve(coarse_weld(bench, [=](Case& c) {
      c.closure_parameters["weld-dgamma-dt"] =
          sign * std::abs(c.closure_parameters["weld-dgamma-dt"]);
    }));
    REQUIRE(result.converged());
    CHECK(unresolved_load(*result.last).empty());
    CHECK(result.closure.warning.empty());
    CHECK(result.flow->at({0.3, 0.48})[0] * sign < 0);
    const FieldBalance& heat = result.fields.at(0).balance;
    CHECK(std::abs(heat.imbalance()) < 1e-12 * heat.surface);
    return result.fields[0].q;
  };
  const auto outwards = pool(-1);
  const auto inwards = pool(1);
  CHECK(outwards({0.7, 0.45}) > 2 * inwards({0.7, 0.45}));
  CHECK(inwards({0, 0.1}) > 2 * outwards({0, 0.1}));
}

TEST_CASE("The weld pool's sensitivities agree with differences of whole solves", "[slow]") {
  Workbench bench(built_in_closures());
  const Setup c = coarse_weld(bench, [](Case&) {});
  const std::vector<NumericKey> keys =
      numeric_keys({"weld-dgamma-dt", "weld-biot", "period"}, c, "");
  const std::vector<Sensitivity> rates = sensitivities(bench, c, *bench.solve(c).last, keys);
  for (int k = 0; k < count(keys); ++k) {
    const auto axis_height = [&](double factor) {
      const auto change = [&](Case& other) {
        set_key(other, keys[k].name, exact_text(factor * keys[k].value), bench.catalogue);
      };
      return bench.solve(coarse_weld(bench, change)).surface[0].points(1, 0);
    };
    const double difference = (axis_height(1.001) - axis_height(0.999)) / (0.002 * keys[k].value);
    CAPTURE(keys[k].name);
    CHECK_THAT(rates[k].curves[0](1, 0), WithinRel(difference, 0.01));
  }
}

TEST_CASE("The weld pool passes check-gradient, and Algorithm 1 finds the same surface", "[slow]") {
  const Scratch folder;
  const auto run = [&](const std::string& command, const std::string& method) {
    const std::string file = EFS_ROOT "/cases/weld.toml";
    ProgramRun outcome = program(
        command, {file, "--json", "--triangles", "400", "--method", method, "--out", folder / ""});
    CAPTURE(command, outcome.err);
    CHECK(outcome.status == 0);
    return outcome;
  };
  run("check-gradient", "gauss-newton");
  CHECK_THAT(run("solve", "cg")["wall_height"],
             WithinAbs(run("solve", "gauss-newton")["wall_height"], 1e-4));
}

TEST_CASE("The weld pool's height at the wall converges with the mesh", "[slow]") {
  Workbench bench(built_in_closures());
  const auto height = [&](int triangles) {
    const Result result =
        bench.solve(coarse_weld(bench, [=](Case& c) { c.triangles = triangles; }));
    return result.surface[0].points(1, result.surface[0].edges());
  };
  // Without refine_at_walls, each threefold refinement adds 5e-4.
  CHECK_THAT(height(600), WithinAbs(height(1800), 1.5e-4));
}

TEST_CASE("The weld's traction has the whole of γ(T), and it warns if that is not positive") {
  ClosureInput in{.radius = 0.1, .width = 2, .height = 1, .depth = 0.5, .surface_tension = 2};
  const ClosureModel weld = find_closure(built_in_closures(), "weld");
  for (const Parameter& parameter : weld.parameters)
    in.parameters[parameter.name] = parameter.value;
  std::function<Real(Vec)> T = [](Vec x) { return 3 - x.x * x.x; };
  std::function<Vec(Vec)> grad_T = [](Vec x) { return Vec{-2 * x.x, 0}; };
  in.last = SteadySolution{.height = [](double) { return 0.5; },
                           .transport = [&](const Transport&) { return T; },
                           .gradient = [&](const std::function<Real(Vec)>&) { return grad_T; }};
  const Closure closure = weld.make(in);  // dγ/dT = -0.2, and without a flow rate there is no push
  const Vec force = closure.traction({.x = {1, 0.5}, .n = {0, 1}, .t = {1, 0}, .kappa = 5});
  CHECK_THAT(force.x.value, WithinRel(0.4, 1e-14));
  CHECK_THAT(force.y.value, WithinRel(0.2 * 2 * 5, 1e-14));
  CHECK(closure.warning.empty());
  in.parameters["weld-dgamma-dt"] = -0.34;
  CHECK(has(weld.make(in).warning, "surface tension falls to 0"));
}
