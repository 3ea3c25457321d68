// Closures that see their own solution, and their transport equation.
#include "closure/passes/passes.hpp"

#include "efs/efs.hpp"
#include "support.hpp"

namespace {

const Settings coarse_passes{{"triangles", "300"}, {"method", "gauss-newton"}, {"cache", ""}};

Closure bell_push(double push) {
  return {
      .traction = [push](const SurfacePoint& p) { return -push * exp(-4 * p.x.x * p.x.x) * p.n; }};
}

/// A push on a still pool that depends on the depth of its own crater.
ClosureModel crater_model(const std::function<double(double depth)>& push) {
  return {.name = "crater",
          .make =
              [push](const ClosureInput& in) {
                return bell_push(push(in.last ? in.depth - in.last->height(0) : 0));
              },
          .still = true,
          .needs_solution = true};
}

double crater_of(const SurfaceResult& result) { return 2.5 - result.curves[0][0][1]; }

SteadySolution solution_with(Inlet inlet, int triangles, Domain domain = Domain::half) {
  Case c = coarse_case(triangles);
  c.inlet = inlet;
  c.domain = domain;
  c.drops = inlet != Inlet::none;
  return steady_solution(*find_surface({resolved(c), {}}).last);
}

}  // namespace

TEST_CASE("The passes find the push that suits its own crater, however stiff its law") {
  const double stiffness = GENERATE(0.1, 0.5, 1.5);  // plain passes diverge from about 0.3 on
  const auto law = [=](double depth) { return 0.05 - stiffness * depth; };
  const SurfaceResult result = solve(crater_model(law), coarse_passes);
  CAPTURE(stiffness, result.failure);
  REQUIRE(result.converged);
  CHECK(result.passes > 2);
  const SurfaceResult frozen =
      solve(crater_model([&](double) { return law(crater_of(result)); }), coarse_passes);
  CHECK(frozen.passes == 2);
  CHECK_THAT(crater_of(frozen), WithinRel(crater_of(result), 0.01));  // on another mesh
}

TEST_CASE("Passes that do not settle say so, and keep their last surface") {
  const Scratch folder;
  // The falling drops lower the flat pool by 0.023, and this push by another 0.018.
  const ClosureModel swinging = crater_model([](double depth) { return depth > 0.03 ? 0 : 0.01; });
  const ProgramRun run =
      program("solve --closure crater --json --triangles 200 --out", {folder / ""}, {swinging});
  CHECK(run.status == 1);
  CHECK(has(run.err, "the passes did not settle"));
  CHECK(run["passes"] == most_passes);
  CHECK(csv_column(folder / "surface.csv", "y").allFinite());
}

TEST_CASE("A mistake in a later pass is named, and the surface of the first is kept") {
  const auto failure_with = [](const std::function<Closure(const SteadySolution&)>& later) {
    ClosureModel model = crater_model({});
    model.make = [&](const ClosureInput& in) {
      return in.last ? later(*in.last) : bell_push(0.02);
    };
    const SurfaceResult result = solve(model, coarse_passes);
    CHECK(crater_of(result) > 0.03);
    return result.failure;
  };
  const auto transporting = [&](const Transport& equation) {
    return failure_with([&](const SteadySolution& last) {
      last.transport(equation);
      return Closure{};
    });
  };
  const auto one = [](Vec, Real) { return Real(1); };
  CHECK(has(failure_with([](const SteadySolution&) -> Closure { throw std::logic_error("oops"); }),
            "'crater' threw: oops"));
  CHECK(has(failure_with([](const SteadySolution&) { return bell_push(unknown); }), "not finite"));
  CHECK(has(transporting({[](Vec, Real q) { return sqrt(q); }}), "diffusivity is 0"));
  CHECK(has(transporting({}), "no diffusivity"));
  CHECK(has(transporting({one, [](Vec, Real q) { return log(q - 1); }}), "source is"));
  CHECK(has(transporting({one, one}), "does a sink balance"));
}

TEST_CASE("Diffusion from the surface against a linear sink gives a hyperbolic cosine", "[slow]") {
  const SteadySolution pool =
      solution_with(Inlet::none, 4000, GENERATE(Domain::half, Domain::full));
  const double sign = GENERATE(1, -1);
  const auto q = pool.transport({.diffusivity = [](Vec, Real) { return Real(2); },
                                 .source = [](Vec, Real value) { return -2 * value; },
                                 .surface_flux = [=](Vec, Real) { return Real(2 * sign); }});
  for (const double y : {0.0, 1.0, 2.0, 2.5, 2.52}) {  // the last lies in the gas
    for (const double x : {-1.3, 0.0, 0.4, 2.0}) {
      CHECK_THAT(q({x, y}).value, WithinAbs(sign * cosh(y) / sinh(2.5), 4e-3));
    }
  }
}

TEST_CASE("Where advection rules, q keeps within its bounds, and its root is safe everywhere") {
  const SteadySolution flow = solution_with(Inlet::column, 400);
  const auto q = flow.transport(
      {.diffusivity = [](Vec, Real value) { return 1e-7 * (1 + sqrt(value)); },
       .source =
           [](Vec x, Real value) {
             return x.y > 2.8 && x.y < 3.2 ? 50 * (1 - value) : x.y < 1 ? -sqrt(value) : 0;
           }});
  CHECK(q({0, 4}).value < 1e-6);  // the inlet has the value `start`
  CHECK(q({0, 2}).value > 0.95);
  Random random(1);
  for (int k = 0; k < 2000; ++k) {
    const Real root = sqrt(q(variable(Point(random(-2.1, 2.1), random(-0.1, 4.1)), 0)));
    REQUIRE(std::isfinite(root.value + root.slope[0] + root.slope[1]));
  }
  for (const double y : Vector::LinSpaced(100, 0, 4)) CHECK(q({0.02, y}).value < 1.01);
}

TEST_CASE("The last solution's fields are the flow's, and have the slopes that they carry") {
  const Iterate iterate = *find_surface({resolved(coarse_case(600)), {}}).last;
  const SteadySolution last = steady_solution(iterate);
  const Points& surface = iterate.control.surface[0].points;
  CHECK_THAT(last.height(-2), WithinAbs(surface(1, surface.cols() - 1), 1e-12));
  CHECK(last.height(0) == 4);
  const FlowPoint point = iterate.flow().at({0.3, 2});
  CHECK_THAT(last.velocity({0.3, 2}).y.value, WithinRel(point.v.y(), 0.05));
  CHECK_THAT(last.velocity({-0.3, 2}).x.value, WithinRel(-point.v.x(), 0.1));
  CHECK_THAT(last.strain({0.3, 2}).xy.value,
             WithinRel((point.grad_v(0, 1) + point.grad_v(1, 0)) / 2, 0.2));
  for (int i = 1; i + 1 < surface.cols(); ++i) {  // across the surface, where a kink would be
    const Point x = (surface.col(i) + surface.col(i + 1)) / 2;
    const Real v = last.velocity(variable(x, 0)).y;
    for (const double step : {-1e-7, 1e-7})
      CHECK_THAT((last.velocity({x.x(), x.y() + step}).y - v).value / step,
                 WithinAbs(v.slope[1], 1e-4));
  }
}

TEST_CASE("one-equation works in every command, and is short", "[slow]") {
  const Scratch folder;
  const auto run = [&](const std::string& line) {
    ProgramRun outcome =
        program(line + " --closure one-equation --json --triangles 300 --out", {folder / ""});
    CAPTURE(line, outcome.err);
    CHECK(outcome.status == 0);
    return outcome;
  };
  CHECK_THAT(run("check-gradient")["taylor_order"], WithinAbs(2, 0.1));
  CHECK(run("sweep k-push 1 2")["passes"] > 2);
  CHECK(run("solve --domain full")["passes"] > 2);
  CHECK(has(read_file(folder / "flow.vtu"), "Name='q'"));
  CHECK(std::ranges::count(read_file(EFS_ROOT "/src/closure/models/one_equation.cpp"), '\n') <= 45);
}
