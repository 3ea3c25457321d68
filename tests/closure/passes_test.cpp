// Closures that see their own solution.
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
      program("solve --closure crater --json --triangles 200 --max-passes 30 --out", {folder / ""},
              {swinging});
  CHECK(run.status == 1);
  CHECK(has(run.err, "the passes did not settle"));
  CHECK(has(run.err, "discontinuous function of in.last"));
  CHECK(run["passes"] == 30);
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
  CHECK(has(transporting({one, one}), "does a sink balance"));
}

TEST_CASE("The passes settle in a flow of any speed") {
  // A drag on the last pass's velocity must end where the same drag, written locally, does.
  const double strength = GENERATE(1e-2, 1e-8);
  const auto speed = [=](bool lagged) {
    const auto make = [=](const ClosureInput& in) {
      const auto shear = [=](const SurfacePoint& p) {
        return strength * p.x.x * exp(-p.x.x * p.x.x) * p.t;
      };
      const auto drag = [&in, lagged](Vec x, Vec v) {
        return -0.3 * (!lagged ? v : in.last ? in.last->velocity(x) : Vec{});
      };
      return Closure{.traction = shear, .force = drag};
    };
    return solve({.name = "drag", .make = make, .still = true, .needs_solution = true},
                 coarse_passes)
        .velocity(0.7, 2.4)[0];
  };
  CHECK_THAT(speed(true), WithinRel(speed(false), 0.01));
}

TEST_CASE("The passes settle on a crater of any depth") {
  Settings settings = coarse_passes;
  settings["drops"] = "false";
  const auto crater_over = [&](double push) {
    const auto law = [=](double depth) { return push - 0.5 * depth; };
    return crater_of(solve(crater_model(law), settings)) / push;
  };
  CHECK_THAT(crater_over(1e-8), WithinRel(crater_over(1e-3), 1e-3));
}

TEST_CASE("Every named field is in the files, the picture, the summary and the library's result") {
  ClosureModel model = crater_model({});
  std::string second_name = "salt";
  model.make = [&](const ClosureInput& in) {
    for (const auto& [name, value] : {std::pair<std::string, double>("T", 3), {second_name, 5}}) {
      if (!in.last) break;
      in.last->transport({.diffusivity = [](Vec, Real) { return Real(1); },
                          .source = [level = value](Vec, Real q) { return level - q; },
                          .name = name});
    }
    return bell_push(0.02);
  };
  const SurfaceResult result = solve(model, coarse_passes);
  CHECK_THAT(result.fields.at("T")(-1, 1), WithinRel(3, 1e-10));
  CHECK_THAT(result.fields.at("salt")(1, 1), WithinRel(5, 1e-10));
  CHECK(std::isnan(result.fields.at("T")(3, 1)));

  const Scratch folder;
  const ProgramRun run = program(
      "solve --closure crater --json --triangles 200 --method gauss-newton --sensitivity depth "
      "--out",
      {folder / ""}, {model});
  const std::string vtu = read_file(folder / "flow.vtu");
  for (const auto& [name, value] : {std::pair<std::string, double>("T", 3), {"salt", 5}}) {
    CHECK((csv_column(folder / "surface.csv", name) - value).abs().maxCoeff() < 1e-9);
    CHECK(has(vtu, "Name='" + name + "'"));
    CHECK(has(read_file(folder / "surface.svg"), "The field " + name));
    CHECK(has(run.out, "\"field\": \"" + name + "\""));
  }

  // No field may take the name of anything else in those files.
  std::vector<std::string> taken = split(split(read_file(folder / "surface.csv"), '\n')[0], ',');
  for (const std::string& line : split(vtu.substr(vtu.find("<PointData>")), '\n')) {
    if (line.starts_with("<DataArray")) taken.push_back(split(line, '\'')[3]);
  }
  for (const std::string& name : taken) {
    if (name == "T" || name == "salt") continue;
    CHECK(has(message_of<Failure>([&] { check_field_names({{.name = name}}); }), "already uses"));
  }
  second_name = "T";
  CHECK(has(solve(model, coarse_passes).failure, "two fields are named 'T'"));
}

TEST_CASE("A tangential traction draws a warning only if the nodes do not resolve it") {
  const auto warnings_for = [](double wavenumber) {
    const auto make = [=](const ClosureInput&) {
      return Closure{
          .traction = [=](const SurfacePoint& p) { return 0.002 * sin(wavenumber * p.x.x) * p.t; }};
    };
    return solve({.name = "sheared", .make = make, .still = true}, coarse_passes).warnings;
  };
  CHECK(warnings_for(pi / 2).empty());
  CHECK(warnings_for(10 * pi).size() == 1);
}

TEST_CASE("The last solution's fields are the flow's, and have the slopes that they carry") {
  const Iterate iterate = *find_surface({resolved(coarse_case(600)), {}}).last;
  const SteadySolution last = steady_solution(iterate.flow());
  const Points& surface = iterate.control.surface[0].points;
  CHECK_THAT(last.height(-2), WithinAbs(surface(1, surface.cols() - 1), 1e-12));
  CHECK(last.height(0) == 4);
  const FlowPoint point = iterate.flow().at({0.3, 2});
  CHECK_THAT(last.velocity({0.3, 2}).y.value, WithinRel(point.v.y(), 0.05));
  CHECK_THAT(last.velocity({-0.3, 2}).x.value, WithinRel(-point.v.x(), 0.1));
  const double p = SteadyFlow(NodalFields(iterate.flow())).at({1, 2})[2];
  CHECK_THAT(last.pressure({-1, 2}).value, WithinRel(p, 0.005));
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

TEST_CASE("one-equation works in every command", "[slow]") {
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
}

TEST_CASE("A warm start finds the solution of a nearby case, with or without passes") {
  const bool has_passes = GENERATE(false, true);
  const ClosureMaker make = [](const SteadySolution& last) {
    return bell_push(0.05 - 0.5 * (last.height(1.9) - last.height(0)));
  };
  const auto cold = [&](const ShapeProblem& problem) {
    return has_passes ? solve_in_passes(problem, make) : SolutionWithFields{find_surface(problem)};
  };
  Case c = coarse_case(600);
  c.method = Method::gauss_newton;
  c.inlet = has_passes ? Inlet::rain : Inlet::column;
  const Solution nearby = cold({resolved(c), {}});
  c.width *= 1.03;
  c.depth *= 1.02;
  c.radius *= 1.05;
  const ShapeProblem problem{resolved(c), {}};
  const Solution expected = cold(problem);
  const SolutionWithFields warm = solve_near(nearby, problem, has_passes ? make : ClosureMaker{});
  REQUIRE(warm.converged());
  CHECK(warm.warm_started);
  CHECK(warm.iterations() < expected.iterations());
  for (const auto& p : warm.surface[0].points.colwise())
    CHECK(expected.surface[0].distance(p) < 0.003);  // on another mesh

  const SolutionWithFields fallen_back =
      solve_near({}, problem, has_passes ? make : ClosureMaker{});
  CHECK(!fallen_back.warm_started);
  CHECK(fallen_back.final_cost() == expected.final_cost());
}

TEST_CASE("A coupling that is too strong at once is raised by stages, or its limit is named",
          "[slow]") {
  // From a flat pool the law asks for a push that no surface can bear; from its own crater, it does
  // not. Without the crater's relief there is no solution at all.
  const auto result_with = [](double relief) {
    Settings settings = coarse_passes;
    settings["drops"] = "false";
    settings["max-passes"] = "30";
    ClosureModel model = crater_model({});
    model.make = [=](const ClosureInput& in) {
      if (!in.last) return Closure{};
      const double push = std::exp(-relief * (in.depth - in.last->height(0)));
      return Closure{.traction = [push](const SurfacePoint& p) {
        return -3 * push * exp(-4 * p.x.x * p.x.x) * p.n;
      }};
    };
    return solve(model, settings);
  };
  const SurfaceResult staged = result_with(5);
  CAPTURE(staged.failure);
  REQUIRE(staged.converged);
  Settings settings = coarse_passes;
  settings["drops"] = "false";
  const SurfaceResult frozen =
      solve(crater_model([&](double) { return 3 * std::exp(-5 * crater_of(staged)); }), settings);
  CHECK_THAT(crater_of(frozen), WithinRel(crater_of(staged), 0.02));  // on another mesh

  const SurfaceResult hopeless = result_with(0);
  CAPTURE(hopeless.failure);
  CHECK(has(hopeless.failure, "the stages reached"));
}

TEST_CASE("Passes that are merely too few ask for more") {
  Settings settings = coarse_passes;
  settings["max-passes"] = "4";
  const SurfaceResult result =
      solve(crater_model([](double depth) { return 0.05 - 0.1 * depth; }), settings);
  CHECK(result.passes == 4);
  CHECK(has(result.failure, "was falling; raise max-passes"));
}
