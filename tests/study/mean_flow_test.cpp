// The mean flow: its error, the sets in which it is known, and the closure that is fitted to them.
#include "efs/efs.hpp"
#include "support.hpp"

namespace {

Result steady_splash(int triangles, Domain domain = Domain::half) {
  Workbench bench(built_in_closures());
  Case c = with_closure(coarse_case(triangles), "splash");
  c.domain = domain;
  return bench.solve(bench.setup(c));
}

/// The flow in the lower pool, changed by `change`, on a grid with these lines.
FlowSamples samples_of(const SteadyFlow& flow, const Vector& xs, const Vector& ys,
                       const std::function<Point(const Point& x, const Point& v)>& change) {
  const Eigen::Index n = xs.size() * ys.size();
  FlowSamples samples{Points(2, n), Points(2, n), Vector::Ones(n)};
  for (int k = 0; k < n; ++k) {
    const Point x(xs[k % xs.size()], ys[k / xs.size()]);
    samples.points.col(k) = x;
    samples.velocity.col(k) = change(x, flow.at(x).head<2>());
  }
  return samples;
}

}  // namespace

TEST_CASE("The steady flow at a point is that of the elements, in either half") {
  const Result result = steady_splash(300);
  const SteadyFlow& flow = *result.flow;
  Random random(3);
  for (int k = 0; k < 50; ++k) {
    const Point x(random(0, 2), random(0, 4));
    const Point v = result.last->flow().at(x).v;
    CHECK((flow.at(x).head<2>() - v).norm() < 1e-12);
    CHECK((flow.at({-x.x(), x.y()}).head<2>() - Point(-v.x(), v.y())).norm() < 1e-12);
  }
  CHECK(flow.at({2.1, 1}).hasNaN());
  CHECK(flow.at({1, unknown}).hasNaN());

  const ClosureModel none{
      .name = "calm", .make = [](const ClosureInput&) { return Closure{}; }, .rain = true};
  const SurfaceResult rainy = solve(none, {{"triangles", "300"}, {"method", "gauss-newton"}});
  CHECK_THAT(rainy.velocity(-1, 0)[1], WithinRel(-1.5 * (pi / 48) / 4 * 0.75, 1e-9));  // the drain
  const SurfaceResult still = solve(none, {{"triangles", "300"}, {"flow-rate", "0"}});
  CHECK_THAT(still.pressure(0.3, 0.5) - still.pressure(-1.1, 2), WithinRel(0.0981 * 1.5, 1e-9));
}

TEST_CASE(
    "The flow error is a ratio of RMS values over the liquid's area, however that is sampled") {
  const Result result = steady_splash(300);
  const SteadyFlow& flow = *result.flow;
  const Vector half = Vector::LinSpaced(20, 0.05, 1.95);
  const auto error_of = [&](const FlowSamples& samples) {
    return TrueFlow(samples).error_of(flow);
  };
  const auto times = [](double factor) {
    return [factor](const Point&, const Point& v) -> Point { return factor * v; };
  };
  CHECK(error_of(samples_of(flow, half, half, times(1))) < 1e-12);
  CHECK_THAT(error_of(samples_of(flow, half, half, times(2))), WithinRel(0.5, 1e-12));
  CHECK_THAT(error_of(samples_of(flow, half, half, times(-1))), WithinRel(2, 1e-12));

  // The two halves are averaged, so a drift from one to the other cancels.
  const auto drifting = [](const Point&, const Point& v) -> Point { return v + Point(0.1, 0); };
  CHECK(error_of(samples_of(flow, Vector::LinSpaced(40, -1.95, 1.95), half, drifting)) < 1e-9);

  const auto wrong_above = [](const Point& x, const Point& v) -> Point {
    return x.y() > 1 ? Point(-v) : v;
  };
  FlowSamples even = samples_of(flow, half, half, wrong_above);
  Vector uneven(70);
  uneven << Vector::LinSpaced(60, 1.0 / 120, 119.0 / 120), half.tail(10);
  CHECK_THAT(error_of(samples_of(flow, half, uneven, wrong_above)),
             WithinRel(error_of(even), 0.03));
  even.fraction.tail(200).setConstant(0.85);  // what is wrong now lies outside the liquid
  CHECK(error_of(even) < 1e-12);
}

TEST_CASE("A column that is one point wide counts by its own area") {
  const Vector half = Vector::LinSpaced(20, 0.05, 1.95);
  FlowSamples samples{Points(2, 30), Points::Ones(2, 30), Vector::Ones(30)};
  samples.points << zipped(half, Vector::Constant(20, 1)),
      zipped(Vector::Constant(10, 0.05), half.tail(10).array() + 0.05);
  const Vector scale = TrueFlow(samples).scale;
  CHECK_THAT(scale.tail(10).maxCoeff(), WithinRel(scale.minCoeff(), 1e-9));
}

TEST_CASE("Many points on one vertical line have equal shares") {
  constexpr int n = 20000;  // a search among all pairs would take minutes
  const Points points = zipped(Vector::Ones(n), Vector::LinSpaced(n, 0, 2));
  const Vector scale = TrueFlow({points, Points::Ones(2, n), Vector::Ones(n)}).scale;
  CHECK(scale.isConstant(std::sqrt(0.5 / n), 1e-9));
}

TEST_CASE("compare and score measure the same distance and flow error on a run of simulate",
          "[slow]") {
  const Scratch folder;
  const std::string stream = EFS_ROOT "/cases/stream.toml";
  REQUIRE(program("simulate --cells 48 --periods 12 --spin-up 10 --out", {folder / "run", stream})
              .status == 0);
  const ProgramRun scored = program("score none algebraic --triangles 1000 --json --truth",
                                    {folder / "run", "--out", folder / "score"});
  const ProgramRun compared =
      program("compare none --triangles 1000 --json --statistics",
              {folder / "run/statistics.bin", stream, "--out", folder / "compare"});
  CHECK(scored["flow_error"] < 0.1);
  CHECK(scored["flow_mean"] > 0.02);  // here the closure only does harm
  CHECK_THAT(compared["flow_error"], WithinRel(scored["flow_error"], 1e-5));
  CHECK_THAT(compared["mean_distance_mean_surface"], WithinRel(scored["mean_distance"], 1e-5));
  const std::string picture = read_file(folder / "compare/streamlines.svg");
  CHECK(has(picture, "none: flow error " + short_text(scored["flow_error"], 2)));
}

TEST_CASE("The viscous sets are fine, small, and repeat") {
  const auto [name, size] = GENERATE(std::pair("viscous", 12), std::pair("viscous-test", 6));
  const std::vector<TrueCase> set = true_cases(name);
  CHECK(count(set) == size);
  for (const TrueCase& truth : set) {
    CAPTURE(truth.name);
    CHECK(truth.flow);
    CHECK(truth.setup->width / truth.setup->cells < 0.02501);
    CHECK(beyond_fitted_ranges({Setup(truth.setup.typed(), shipped("splash"))}).empty());
  }
  const std::string file = Path(EFS_ROOT "/cases") / name / "uncertainty.csv";
  CHECK(csv_column(file, "flow_grid_error").size() == size);
  CHECK(csv_column(file, "surface_standard_error").maxCoeff() <= 0.003);
  CHECK(csv_column(file, "flow_standard_error").maxCoeff() <= 0.05);
}

TEST_CASE("A closure warns outside the ranges of its fit, in whatever units the case is") {
  Case c = true_cases("viscous")[0].setup.typed();
  c.length_unit = 0.001;
  for (double* length : {&c.width, &c.height, &c.depth, &c.radius, &c.period}) *length *= 10;
  CHECK(beyond_fitted_ranges({Setup(c, shipped("splash"))}).empty());
  c.radius = 3.6;
  CHECK(beyond_fitted_ranges({Setup(c, shipped("splash"))})
            .ends_with("in radius (fitted from 0.18 to 0.35)"));
}

TEST_CASE("splash is the same on both domains", "[slow]") {
  const Result half = steady_splash(2000);
  const Result full = steady_splash(2000, Domain::full);
  const Vector xs = Vector::LinSpaced(10, -1.9, -0.1);
  const auto same = [](const Point&, const Point& v) { return v; };
  CHECK(TrueFlow(samples_of(*full.flow, xs, -xs, same)).error_of(*half.flow) < 0.02);
}

TEST_CASE("On unseen viscous cases splash has the surface and the flow, and rain only the surface",
          "[slow]") {
  const Settings settings{{"truth", "viscous-test"}};
  const ScoreResult splash = score(shipped("splash"), settings);
  const ScoreResult rain = score(shipped("rain"), settings);
  CHECK(splash.warnings.empty());
  CHECK(rain.failures.empty());
  CHECK(splash.mean_distance < 0.015);
  CHECK(splash.flow_error < 0.35);
  CHECK(rain.mean_distance < rain.flat_pool_distance / 2);
  for (const auto& [name, error] : splash.case_flow_errors) {
    CHECK(error < 1);  // so it turns the right way
    CHECK(rain.case_flow_errors.at(name) > 1);
  }
}
