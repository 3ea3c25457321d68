// efs fit.
#include <csignal>

#include "efs/efs.hpp"
#include "numerics/fit_errors.hpp"
#include "numerics/minimise.hpp"
#include "study/fit/fit_trials.hpp"
#include "support.hpp"

namespace {

double gaussian_noise(Random& random) {
  const double radius = std::sqrt(-2 * std::log(1 - random(0, 1)));
  return radius * std::cos(random(0, 2 * pi));
}

/// Fits these constants from values that are 30 % too large and too small in turn, and checks that
/// the shipped ones come back, to one standard error.
FitResult refitted(const std::string& closure, const std::vector<std::string>& keys,
                   Settings settings) {
  const KeyValues ours = Setup(Case(), shipped(closure)).input().parameters;
  for (int k = 0; k < count(keys); ++k)
    settings[keys[k]] = exact_text((k % 2 == 0 ? 1.3 : 0.7) * ours.at(keys[k]));
  FitResult result = fit(shipped(closure), keys, settings);
  CHECK(result.converged);
  for (const std::string& key : keys) {
    CAPTURE(key);
    const double error = std::min(result.standard_errors.at(key), 0.2 * ours.at(key));
    CHECK_THAT(result.values.at(key), WithinAbs(ours.at(key), error));
  }
  return result;
}

}  // namespace

TEST_CASE("fit finds the surface tension from a start in CGS units") {
  const Scratch folder;
  const std::string same = " --closure rain --method gauss-newton --triangles 300 --json --out";
  REQUIRE(program("solve" + same, {folder / "hidden"}).status == 0);
  const ProgramRun run = program("fit surface-tension --surface-tension 700" + same,
                                 {folder / "fit", "--target", folder / "hidden/surface.csv"});
  CHECK(run.status == 0);
  CHECK_THAT(run["surface-tension"], WithinRel(0.7, 0.005));
}

TEST_CASE("An interrupted fit gives its best values so far") {
  const Scratch folder;
  write_files(folder.path, {{"floor.csv", "x,y\n0,2.2"}});
  ClosureModel stopped = shipped("rain");
  stopped.name = "stopped";
  stopped.make = [make = stopped.make](const ClosureInput& in) {
    if (in.parameters.at("rain-push") > 0.5) std::raise(SIGTERM);
    return make(in);
  };
  const ProgramRun run =
      program("fit rain-push --closure stopped --rain-push 0.1 --json --triangles 300 --target",
              {folder / "floor.csv", "--out", folder / "out"}, {stopped});
  CHECK(run.status == 1);
  CHECK(has(run.out, "\"converged\": false"));
  CHECK_THAT(run["rain-push"], WithinRel(0.4, 1e-12));  // after one step, of the longest kind
}

TEST_CASE("fit finds two hidden values, keeps to bounds, and names keys that act alike", "[slow]") {
  const Scratch folder;
  const auto run = [&](const std::string& line, const std::vector<ClosureModel>& closures = {}) {
    return program(line + " --json --triangles 1000 --target",
                   {folder / "hidden/surface.csv", "--out", folder / "fit"}, closures);
  };
  program(
      "solve --method gauss-newton --triangles 1000 --eddy-viscosity 0.08 --surface-tension 0.55 "
      "--out",
      {folder / "hidden"});
  const ProgramRun found = run("fit eddy-viscosity surface-tension");
  CHECK(found.status == 0);
  CHECK_THAT(found["eddy-viscosity"], WithinRel(0.08, 0.02));
  CHECK_THAT(found["surface-tension"], WithinRel(0.55, 0.02));
  CHECK(has(read_file(folder / "fit/case.toml"),
            "surface-tension = " + exact_text(found["surface-tension"])));
  const ProgramRun finer =
      program("fit surface-tension --eddy-viscosity 0.08 --json --triangles 1600 --target",
              {folder / "hidden/surface.csv", "--out", folder / "finer"});
  CHECK_THAT(finer["surface-tension"], WithinRel(0.55, 0.02));
  CHECK_FALSE(has(found.err, "warning"));

  const ClosureModel sum{.name = "sum",
                         .parameters = {{"one", 0.01, "", 0, 0.02}, {"two", 0.01}},
                         .make = [](const ClosureInput& in) {
                           return Closure{.b = [beta = in.parameters.at("one") +
                                                       in.parameters.at("two")](Vec, Vec n, Vec) {
                             return Vec{0, beta * n.y};
                           }};
                         }};
  const std::string same = " --closure sum --eddy-viscosity 0.08 --surface-tension 0.55";
  CHECK(run("fit one" + same, {sum})["one"] == 0.02);
  CHECK(has(run("fit one two" + same, {sum}).err, "cannot tell one and two apart"));
  CHECK(run("fit triangles").status == 2);
}

TEST_CASE(
    "The truth lies within two standard errors of a fit, whatever the sampling and the noise") {
  enum class Noise { even, given, hidden, correlated };
  const auto [inside, outside] = GENERATE(std::pair(8, 12), std::pair(7, 200), std::pair(120, 6));
  const Noise noise = GENERATE(Noise::even, Noise::given, Noise::hidden, Noise::correlated);
  Vector x(inside + outside);  // so many points within a crater, up to x = 0.8, and beyond it
  x << Vector::LinSpaced(inside + 1, 0, 0.8).head(inside), Vector::LinSpaced(outside, 0.8, 2);
  TrueLine line{
      {x, 2.6 - 0.4 * (-2 * x.array().square()).exp(), Vector::Constant(x.size(), unknown)}};
  const bool varies = noise == Noise::given || noise == Noise::hidden;
  const Vector sizes =
      line.x.unaryExpr([&](double at) { return varies && at < 0.8 ? 0.03 : 0.01; });
  if (noise == Noise::given) line.error = sizes;
  const Problem c = resolved({});
  const Vector root_weights =
      SurfaceError(line, flat_pool(c), counted_errors(line, c)).weights.cwiseSqrt();
  const Vector known = noise == Noise::given ? sizes : Vector::Ones(sizes.size());

  constexpr int trials = 200;
  Random random(inside);
  int covered = 0;
  Eigen::Array2d squares = Eigen::Array2d::Zero();  // of the actual errors, and of the errors given
  for (int trial = 0; trial < trials; ++trial) {
    Vector z(sizes.size());
    const double rho = noise == Noise::correlated && count(z) > 100 ? 0.6 : 0;
    for (int i = 0; i < count(z); ++i)
      z[i] = i == 0 ? gaussian_noise(random)
                    : rho * z[i - 1] + std::sqrt(1 - rho * rho) * gaussian_noise(random);
    // The unknown is the crater's depth less the true one.
    LeastSquares problem{
        Vector::Zero(1), Vector::Constant(1, -1e9), Vector::Constant(1, 1e9), {0, count(z)}, 1e-9};
    problem.jacobian = root_weights.cwiseProduct((line.y.array() - 2.5).matrix());
    problem.at_x.residual = root_weights.cwiseProduct(sizes).cwiseProduct(z);
    problem.x = problem.model_minimum(problem.least, problem.most);
    problem.at_x.residual += problem.jacobian * problem.x;
    const double error = sandwich_errors(problem, root_weights.cwiseProduct(known))[0];
    covered += std::abs(problem.x[0]) <= 2 * error ? 1 : 0;
    squares += Eigen::Array2d(problem.x[0], error).square();
  }
  CAPTURE(inside, outside, noise);
  CHECK(covered >= 0.85 * trials);
  if (noise != Noise::hidden)
    CHECK(std::sqrt(squares[1] / squares[0]) < 1.35);  // and not by padding
}

TEST_CASE("A fit's derivatives of the flow are those of whole solves", "[slow]") {
  Workbench bench(built_in_closures());
  Request request{
      .task = Task::fit, .given = coarse_case(1500), .truth = EFS_ROOT "/cases/viscous/case03"};
  const TrueSet set = read_truth(request, "splash", bench);
  const FitTrials trials(bench, set.cases,
                         numeric_keys({"splash-shear", "splash-reach"}, set.cases[0].setup, "fit"),
                         1);
  const Point values(0.09, 0.8);
  const Matrix J = trials(values).jacobian();
  const Eigen::Index flow_rows = trials.group_starts[2] - trials.group_starts[1];
  for (int k = 0; k < 2; ++k) {
    const Point step = 0.03 * values[k] * Point::Unit(k);
    const Vector difference =
        (trials(values + step).residual - trials(values - step).residual) / (2 * step[k]);
    CHECK((J.col(k) - difference).tail(flow_rows).norm() <
          0.03 * difference.tail(flow_rows).norm());
  }
}

TEST_CASE("A fit to the flow finds a planted constant that the surface hardly shows", "[slow]") {
  const Scratch folder;
  Workbench bench(built_in_closures());
  const Result planted = bench.solve(bench.setup(with_closure(coarse_case(600), "splash")));
  const Vector xs = Vector::LinSpaced(10, 0.1, 1.9);
  Table line;
  add_column(line, "x", planted.surface[0].points.row(0));
  add_column(line, "y",
             planted.surface[0].points.row(1).array() +
                 0.02 * planted.surface[0].points.row(0).array().cos());
  Table flow;
  for (int k = 0; k < 100; ++k) {
    const Point x(xs[k % 10], xs[k / 10]);
    const Eigen::Vector3d v = planted.flow->at(x);
    flow.push_back({{"x", x.x()}, {"y", x.y()}, {"F", 1}, {"u", v[0]}, {"v", v[1]}});
  }
  write_files(
      folder.path,
      {{"case.toml", ""}, {"mean-surface.csv", csv_text(line)}, {"mean-flow.csv", csv_text(flow)}});
  Settings settings{{"truth", folder / ""}, {"triangles", "600"}, {"splash-shear", "0.2"}};
  const double truth = Setup(Case(), shipped("splash")).input().parameters.at("splash-shear");
  CHECK(std::abs(fit(shipped("splash"), {"splash-shear"}, settings).values.at("splash-shear") /
                     truth -
                 1) > 0.1);
  settings["flow-weight"] = "0.2";
  const FitResult both = fit(shipped("splash"), {"splash-shear"}, settings);
  CHECK_THAT(both.values.at("splash-shear"), WithinRel(truth, 0.01));
  CHECK(both.flow_error < 0.01);

  settings["truth"] = "";
  CHECK(has(message_of<BadInput>([&] { fit(shipped("splash"), {"splash-shear"}, settings); }),
            "no true flow"));
  settings["truth"] = "viscous-test";
  CHECK(has(message_of<BadInput>([&] { fit(shipped("splash"), {"splash-shear"}, settings); }),
            "test set"));
}

TEST_CASE("A fit keeps its values if no case can be left out", "[slow]") {
  const Scratch folder;
  for (const char* name : {"a", "b"}) {
    write_files(folder.path / name,
                {{"case.toml", ""},
                 {"mean-surface.csv",
                  std::string("x,y\n0,") + (*name == 'a' ? "2.2" : "2.22") + "\n1,2.5\n2,2.6"}});
  }
  const Settings settings{{"truth", folder / ""}, {"triangles", "300"}};
  const double best = fit(shipped("rain"), {"rain-push"}, settings).values.at("rain-push");
  // The refits take a Jacobian 3 % away. There this closure has a surface, but no derivative.
  ClosureModel brittle = shipped("rain");
  double only = 0;  // the one value that it takes from then on
  brittle.make = [&, make = brittle.make](const ClosureInput& in) {
    const double push = in.parameters.at("rain-push");
    const bool is_beside = push > 1.02 * best && push < 1.3 * best;
    if (is_beside && only == 0) only = push;
    if (only != 0 && push != only && std::abs(push / best - 1) > 1e-9) throw Failure("brittle");
    return make(in);
  };
  Settings from_best = settings;
  from_best["rain-push"] = exact_text(best);
  const FitResult result = fit(brittle, {"rain-push"}, from_best);
  CHECK(result.converged);
  CHECK_THAT(result.values.at("rain-push"), WithinRel(best, 2e-3));
  CHECK(has(joined(result.warnings, "; "), "no case could be left out"));
}

TEST_CASE("The closure rain has its fitted constants, and misses left-out cases by under 0.05",
          "[slow]") {
  const FitResult result = refitted("rain", {"rain-push", "rain-spread"}, {{"triangles", "400"}});
  CHECK(result.left_out_distance < 0.05);
  CHECK(result.left_out_distance > result.distance);
}

TEST_CASE("splash has its fitted constants", "[slow]") {
  refitted("splash",
           {"splash-recoil", "splash-cavity", "splash-shear", "splash-peak", "splash-focus",
            "splash-reach"},
           {{"truth", "viscous"}, {"flow-weight", "0.04"}, {"triangles", "500"}});
}

TEST_CASE("one-equation has its fitted constants", "[slow]") {
  // This needs the fit's own mesh, as k-push comes out 13 % larger with 400 triangles. So the test
  // saves the time of the cross-validation, and takes the standard errors from notes/results.md.
  Workbench bench(built_in_closures());
  const Request request{.task = Task::fit, .given = default_case(Task::fit)};
  const TrueSet set = read_truth(request, "one-equation", bench);
  const std::vector<NumericKey> keys =
      numeric_keys({"k-spread", "k-push"}, set.cases[0].setup, "fit");
  const FitTrials trials(bench, set.cases, keys, 0);
  LeastSquares problem = problem_in(keys, {set.cases[0].setup});
  problem.group_starts = trials.group_starts;
  problem.x.array() *= Eigen::Array2d(1.3, 0.7);
  CHECK(minimise(problem, std::cref(trials), {.step_tolerance = 0.1, .coordinate_search = false}));
  CHECK_THAT(problem.x[0], WithinAbs(keys[0].value, 0.07));
  CHECK_THAT(problem.x[1], WithinAbs(keys[1].value, 0.16));
}
