// A surface under rain, the true set, and scores against it.
#include <csignal>

#include "base/interrupt.hpp"
#include "efs/efs.hpp"
#include "paper/3_model/beyond/no_column.hpp"
#include "paper/6_results/gradient_check.hpp"
#include "support.hpp"

namespace {

Case rainy_case(int triangles) {
  Case c = with_closure(coarse_case(triangles), "rain");
  c.inlet = Inlet::rain;
  return c;
}

/// The closure rain, with a Ctrl-C when it is made for a case that `is_late` picks.
ClosureModel rain_until(const std::function<bool(const ClosureInput&)>& is_late) {
  ClosureModel model = shipped("rain");
  model.name = "stopped";
  model.make = [make = model.make, is_late](const ClosureInput& in) {
    if (is_late(in)) std::raise(SIGTERM);
    return make(in);
  };
  return model;
}

}  // namespace

TEST_CASE("Under rain the gradient is exact, on both domains and at any angle") {
  Case c = rainy_case(300);
  c.domain = GENERATE(Domain::half, Domain::full);
  c.contact_angle = GENERATE(90, 65);
  const GradientCheck check = check_gradient(problem_of(c), 2);
  CHECK(check.best_error < 1e-4);
  CHECK_THAT(check.taylor_order, WithinAbs(2, 0.1));
}

TEST_CASE("The rain crosses the surface, and the pool leaves out the liquid in the air", "[slow]") {
  Case c = rainy_case(3000);
  const Solution solution = find_surface(problem_of(c));
  REQUIRE(solution.converged());
  const Flow flow = solution.last->flow();
  double flux = 0;
  for (const SurfaceEdge& edge : flow.unknowns.surface_edges) {
    const EdgeElement e = flow.element(edge);
    const double through = e.length * (e.at(0).v + 4 * e.at(0.5).v + e.at(1).v).dot(e.n) / 6;
    flux -= 2 * through;
    if (e.ends(0, 0) > 2 * c.radius) CHECK(std::abs(through) < 1e-3 * resolved(c).flow_rate);
  }
  CHECK_THAT(flux, WithinRel(pi / 48, 1e-8));
  const double falling_time = (std::sqrt(1 + 2 * 0.0981 * 1.5) - 1) / 0.0981;
  CHECK_THAT(2 * liquid_area(flow.mesh), WithinRel(10 - pi / 48 * falling_time, 1e-12));

  c.triangles = 800;
  c.method = GENERATE(Method::cg, Method::gauss_newton);
  c.domain = Domain::full;
  c.asymmetry = 0.1;
  const Solution whole = find_surface(problem_of(c));
  CAPTURE(whole.ending.cause);
  REQUIRE(whole.converged());
  const Points& half = solution.surface[0].points;
  CHECK(SurfaceError({-half.row(0), half.row(1), {}}, whole.surface).largest() < 3e-3);
}

TEST_CASE("solve, compare and sweep take rain, and give no neck", "[slow]") {
  const Scratch folder;
  for (const std::string line :
       {"solve --closure rain --triangles 400", "solve --inlet rain --closure none --triangles 400",
        "compare rain algebraic --quick",
        "sweep period 2 4 --closure rain --domain full --quick"}) {
    const ProgramRun run = program(line + " --json --out", {folder / ""});
    CAPTURE(line, run.err);
    CHECK(run.status == 0);
    CHECK(has(run.out, "\"neck_half_width\": null"));
    CHECK(std::abs(run["volume_drift"]) < 1e-12);
  }
}

TEST_CASE("A true surface agrees with a short run of its case", "[slow]") {
  const std::vector<TrueCase> set = true_cases({});
  REQUIRE(set.size() >= 12);
  const TrueCase& truth = set[0];
  Case c = truth.setup.typed();
  c.periods = 50;
  c.spin_up = 20;
  Statistics statistics = empty_statistics(resolved(c));
  for (VofSolver solver(resolved(c)); !solver.finished();) {
    const double dt = solver.step();
    statistics.add(solver.state(), dt, c.spin_up * c.period);
  }
  // So short a run has a standard error of about 0.02; the flat pool is 0.16 away.
  CHECK((mean_surface(resolved(c), statistics).y - truth.line.y).cwiseAbs().mean() < 0.05);
}

TEST_CASE("score measures a user's own set, and counts a failure as no better than a flat pool") {
  const Scratch folder;
  write_files(folder.path,
              {{"set/a/case.toml", "depth = 2"},
               {"set/a/mean-surface.csv", "x,y\n0,2.1\n1,2.1\n2,2.1"},
               {"set/b/case.toml", "depth = 3"},
               {"set/b/mean-surface.csv", "x;y;error\n0;2,7;0,1\n1;2,7;0,1\n2;2,7;0,1"}});
  const ClosureModel broken{
      .name = "broken",
      .make = [](const ClosureInput&) -> Closure { throw std::runtime_error("no"); },
      .rain = true};
  const ProgramRun run = program("score broken --json --triangles 300 --truth",
                                 {folder / "set", "--out", folder / "out"}, {broken});
  CHECK(run["failed_cases"] == 2);
  CHECK(run["mean_distance"] >= 0.2);
  CHECK(has(run.err, "broken fails on b"));

  const ClosureModel still{
      .name = "still", .make = [](const ClosureInput&) { return Closure{}; }, .rain = true};
  // The case files that simulate writes name a closure of efs.
  write_files(folder.path, {{"set/a/case.toml",
                             read_file(folder / "set/a/case.toml") + "\nclosure = \"algebraic\""}});
  const ScoreResult result = score(
      still, {{"truth", folder / "set"}, {"flow-rate", "0"}, {"triangles", "300"}, {"cache", ""}});
  CHECK_THAT(result.flat_pool_distance, WithinAbs(0.2, 1e-12));
  CHECK_THAT(result.case_distances.at("a"), WithinAbs(0.1, 1e-9));
  CHECK_THAT(result.max_distance, WithinAbs(0.3, 1e-9));
}

TEST_CASE("An interrupted score keeps its finished rows, and names its cases in UTF-8") {
  const Scratch folder;
  write_files(folder.path, {{"set/a\x01/case.toml", ""},
                            {"set/a\x01/mean-surface.csv", "x,y\n0,2.4\n2,2.4"},
                            {"set/b/case.toml", "depth = 2"},
                            {"set/b/mean-surface.csv", "x,y\n0,2.5\n2,2.5"}});
  int makes = 0;  // the first only checks the case
  const auto is_late = [&](const ClosureInput& in) { return in.depth == 2 && ++makes == 2; };
  const ProgramRun run = program("score stopped --json --threads 1 --triangles 300 --truth",
                                 {folder / "set", "--out", folder / "out"}, {rain_until(is_late)});
  CHECK(has(run.err, "only 1 of the 2 cases"));
  CHECK(run["failed_cases"] == 0);
  CHECK(run["mean_distance"] == run["stopped"]);
  CHECK_THAT(run["flat pool"], WithinAbs(0.1, 1e-12));
  CHECK(has(run.out, "\"a\uFFFD\""));
}
