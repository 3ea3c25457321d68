// A case is decided once, and in the same way for the program and the library.
#include "efs/efs.hpp"
#include "study/request/idle_keys.hpp"
#include "support.hpp"

namespace {

/// A true case whose line is the steady surface for these flags, and whose file has all its keys.
void plant(const Scratch& folder, const std::string& name, const std::string& flags) {
  const std::string line = "solve --method gauss-newton --triangles 400 " + flags + " --out";
  REQUIRE(program(line, {folder / "planted"}).status == 0);
  write_files(folder.path / name,
              {{"case.toml", read_file(folder / "planted/case.toml")},
               {"mean-surface.csv", read_file(folder / "planted/surface.csv")}});
}

}  // namespace

TEST_CASE("A closure's inlet holds for all that follows from it") {
  Case c;
  c.stream_half_width = 0.05;
  const Setup rainy(c, shipped("rain"));
  CHECK(rainy->inlet == Inlet::rain);
  CHECK(rainy->inlet_half_width == c.radius);
  CHECK(Setup(c, shipped("none"))->inlet_half_width < c.radius / 2);
  CHECK(changed(rainy, {{"radius", 0.3}})->inlet_half_width == 0.3);
  CHECK_THROWS_AS(changed(rainy, {{"radius", 0.04}}), BadInput);
  CHECK(changed(rainy, {{"radius", 0.04}, {"stream-half-width", 0.04}})->radius == 0.04);

  Settings settings{{"stream-half-width", "0.05"},
                    {"sensitivity", "inlet-half-width"},
                    {"method", "gauss-newton"},
                    {"triangles", "300"}};
  const auto rate = [&] {
    return solve(shipped("rain"), settings).sensitivities.at("inlet-half-width")[0][0][1];
  };
  const double by_closure = rate();
  settings["inlet"] = "rain";
  CHECK(by_closure == rate());
  CHECK(std::abs(by_closure) < 1);
}

TEST_CASE("A closure may set the width of its rain, but not ask for two inlets") {
  ClosureModel model = shipped("rain");
  model.rain_half_width = [](const ClosureInput& in) { return 3 * in.radius; };
  Case c;
  CHECK(Setup(c, model)->inlet_half_width == 0.75);
  c.radius = 0.7;
  CHECK(has(message_of<BadInput>([&] { Setup(c, model); }), "half-width of 2.1"));
  c.inlet_half_width = 0.5;
  CHECK(Setup(c, model)->inlet_half_width == 0.5);
  model.still = true;
  CHECK(has(message_of<BadInput>([&] { Setup(c, model); }), "both .still and .rain"));
}

TEST_CASE("The library refuses by name what its function has no use for") {
  const ClosureModel rain = shipped("rain");
  CHECK(message_of<BadInput>([&] { solve(rain, {{"target", "a.csv"}}); }).starts_with("target:"));
  CHECK(message_of<BadInput>([&] {
          check_gradient(rain, {{"truth", "test"}});
        }).starts_with("truth:"));
  CHECK(message_of<BadInput>([&] {
          score(rain, {{"Sensitivity", "depth"}});
        }).starts_with("Sensitivity:"));
  CHECK(message_of<BadInput>([&] {
          score(rain, {{"flow-weight", "1"}});
        }).starts_with("flow-weight:"));
  CHECK(has(message_of<BadInput>([&] {
              solve(rain, {{"flow-rate", "1"}, {"flow_rate", "2"}});
            }),
            "twice"));
}

TEST_CASE("A true case's own file decides its problem, and a flag overrides it", "[slow]") {
  const Scratch folder;
  const std::string own =
      GENERATE("--eddy-viscosity 0.1", "--flow-rate 0.1", "--inlet-half-width 0.4");
  plant(folder, "truth", own + " --closure none --depth 2.8");
  const auto run = [&](const std::string& line) {
    return program(line + " --triangles 400 --json --truth",
                   {folder / "truth", "--out", folder / "out"});
  };
  const ProgramRun plain = run("score none");
  CHECK(plain["mean_distance"] < 1e-9);
  CHECK(has(plain.out, "\"overridden\": \"\""));

  const std::string key = split(own, ' ')[0].substr(2);
  const ProgramRun flagged = run("score none --" + key + " 0.05");
  CHECK(flagged["mean_distance"] > 1e-3);
  CHECK(has(flagged.out, "\"overridden\": \"" + key + " = 0.05\""));
  CHECK(has(read_file(folder / "out/case.toml"), "--" + key + " 0.05\n"));

  // A whole case file, such as score itself writes, leaves the true cases as they are.
  write_files(folder.path, {{"whole.toml", case_text(coarse_case(400))}});
  const ProgramRun again =
      program("score none --json --truth",
              {folder / "truth", folder / "whole.toml", "--out", folder / "out"});
  CHECK(again["mean_distance"] == plain["mean_distance"]);
}

TEST_CASE("The program and the library score and fit alike, with the same warnings", "[slow]") {
  const Scratch folder;
  plant(folder, "set/a", "--closure rain --rain-push 2 --depth 2.2 --gravity 8");
  plant(folder, "set/b", "--closure rain --rain-push 2.2 --period 4 --gravity 8");
  const Settings settings{{"truth", folder / "set"}, {"triangles", "400"}, {"radius", "0.24"}};
  const auto run = [&](const std::string& line) {
    return program(line + " --radius 0.24 --triangles 400 --json --truth",
                   {folder / "set", "--out", folder / "out"});
  };
  const ScoreResult scored = score(shipped("rain"), settings);
  const ProgramRun printed = run("score rain");
  CHECK(printed["mean_distance"] == scored.mean_distance);
  CHECK(printed["max_distance"] == scored.max_distance);
  REQUIRE(scored.warnings.size() == 1);
  CHECK(has(scored.warnings[0], "radius = 0.24"));
  CHECK(has(printed.err, "warning: " + scored.warnings[0]));
  CHECK(has(run("score rain --k-push 1").err, "k-push has no effect with the closure rain\n"));

  const FitResult fitted = fit(shipped("rain"), {"rain-push"}, settings);
  const ProgramRun found = run("fit rain-push --closure rain");
  CHECK(found["rain-push"] == fitted.values.at("rain-push"));
  CHECK(found["left_out_distance"] == fitted.left_out_distance);
  CHECK(has(found.out, "\"standard_errors\": { \"rain-push\": " +
                           exact_text(fitted.standard_errors.at("rain-push"))));
  CHECK(has(found.out, "\"warnings\": " + quoted_text(joined(fitted.warnings, "; "))));

  // The fit's case file has what the cases share, and nothing else.
  const std::string saved = "\n" + read_file(folder / "out/case.toml");
  CHECK(has(saved, "\ngravity = 8\n"));
  CHECK(has(saved, "\nrain-push = " + exact_text(found["rain-push"])));
  CHECK_FALSE(has(saved, "\ndepth ="));
  CHECK_FALSE(has(saved, "\nperiod ="));
}

TEST_CASE("A fit that a rule of the case stops names that rule", "[slow]") {
  const Scratch folder;
  plant(folder, "truth",
        "--closure none --stream-half-width 0.25 --flow-rate 0.9 --inlet-half-width 0.5");
  const ProgramRun run = program(
      "fit stream-half-width --stream-half-width 0.15 --closure none --triangles 400 --target",
      {folder / "truth/mean-surface.csv", "--out", folder / "out"});
  CAPTURE(run.err);
  CHECK(run.status == 0);
  CHECK(has(run.err, "ends on its bound, at 0.25"));
  CHECK(has(run.err, "--radius"));
  CHECK_FALSE(has(run.err, "is its unit wrong"));
}

TEST_CASE("A flag that has no effect draws a warning, and one that has draws none") {
  const auto warnings = [](Task task, const std::string& closure, const Settings& flags) {
    const Request request = make_request({task, flags}, built_in_closures());
    return joined(idle_key_warnings(request, {shipped(closure)}), "; ");
  };
  for (const auto& [key, value] : Settings{{"statistics", "no-file.bin"},
                                           {"liquid-discs", "[0, 3, 0.2, 0, 0]"},
                                           {"cells", "50"},
                                           {"periods", "20"}}) {
    CHECK(warnings(Task::solve, "splash", {{key, value}}).starts_with(key + " has no effect"));
    CHECK(warnings(Task::solve, "data", {{key, value}}).empty());
    CHECK(warnings(Task::compare, "splash", {{key, value}}).empty());
  }
  CHECK(has(warnings(Task::simulate, "none", {{"triangles", "500"}}), "unsteady flow alone"));
  CHECK(has(warnings(Task::solve, "none", {{"wall-heat-transfer", "1"}}), "diffusivity is 0"));
  CHECK(has(warnings(Task::compare, "none", {{"metric", "h1"}}), "--method cg"));
  CHECK(warnings(Task::solve, "none", {{"metric", "h1"}, {"depth", "2"}}).empty());
}

TEST_CASE("The library reads a case file, over which its settings win") {
  const Scratch folder;
  write_files(folder.path,
              {{"pool.toml", "closure = 'splash'\ndepth = 2\nheight = 3\ndrops = false"}});
  const auto wall_height = [&](Settings settings) {
    settings.insert({{"case", folder / "pool.toml"}, {"triangles", "200"}});
    return solve(shipped("none"), settings).wall_height;
  };
  CHECK_THAT(wall_height({}), WithinAbs(2, 1e-9));
  CHECK_THAT(wall_height({{"depth", "1.5"}}), WithinAbs(1.5, 1e-9));
  CHECK_THROWS_AS(wall_height({{"case", folder / "missing.toml"}}), BadInput);
}
