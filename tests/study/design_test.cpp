// efs design.
#include <csignal>

#include "efs/efs.hpp"
#include "support.hpp"

namespace {

ProgramRun designed(const std::string& line, const Scratch& folder,
                    const std::vector<ClosureModel>& closures = {}) {
  return program("design " + line + " --triangles 300 --json --out", {folder / "design"}, closures);
}

/// Rain, which first does something else if the period is above that limit.
ClosureModel rain_up_to(double limit, const std::function<void()>& action) {
  ClosureModel model = shipped("rain");
  model.name = "limited";
  model.make = [=, make = model.make](const ClosureInput& in) {
    if (in.period > limit) action();
    return make(in);
  };
  return model;
}

}  // namespace

TEST_CASE("A design meets its goal in a few solves, and its case file gives that measure again") {
  const Scratch folder;
  const ProgramRun run =
      designed("period --closure rain --goal crater_depth=0.25 --range period=2.5:8", folder);
  CHECK(run.status == 0);
  CHECK_THAT(run["crater_depth"], WithinAbs(0.25, 1e-4));
  CHECK(run["solves"] <= 10);
  CHECK(csv_column(folder / "design/history.csv", "period").size() == run["solves"]);
  CHECK(has(read_file(folder / "design/design.svg"), "After"));
  const ProgramRun again =
      program("solve --json --out", {folder / "again", folder / "design/case.toml"});
  CHECK_THAT(again["crater_depth"], WithinAbs(0.25, 3e-3));  // on a mesh of its own
}

TEST_CASE("A design finds planted values of three keys from three measures", "[slow]") {
  Settings settings{
      {"triangles", "600"}, {"thermal-diffusivity", "0.02"}, {"wall-heat-transfer", "0.03"}};
  Settings planted = settings;
  planted.insert({{"period", "4"}, {"speed", "0.7"}, {"method", "gauss-newton"}});
  planted["wall-heat-transfer"] = "0.01";
  const std::map<std::string, double> measures = solve(shipped("splash"), planted).measures;
  for (const char* name : {"mean_T", "crater_depth", "walls_T"})
    settings["goal"] += joined({name, "=", exact_text(measures.at(name)), " "}, "");
  const DesignResult result =
      design(shipped("splash"), {"period", "speed", "wall-heat-transfer"}, settings);
  CHECK(result.converged);
  CHECK(result.solves <= 30);
  for (const auto& [key, value] : result.values)
    CHECK_THAT(value, WithinRel(std::stod(planted[key]), 0.03));
  CHECK(has(joined(result.warnings, "; "), "outside the ranges of its fit"));
}

TEST_CASE("The freedom that a goal leaves goes to the objective", "[slow]") {
  const Settings settings{{"triangles", "300"},
                          {"goal", "crater_depth=0.25"},
                          {"range", "period=2:8,speed=0.5:1.5,radius=0.15:0.35"}};
  const std::vector<std::string> keys{"period", "speed", "radius"};
  const auto energy = [&](const std::string& aim) {
    Settings with_aim = settings;
    if (!aim.empty()) with_aim[aim] = "kinetic_energy";
    const DesignResult result = design(shipped("rain"), keys, with_aim);
    CHECK(result.converged);
    CHECK(result.warnings.empty());
    CHECK(result.solves <= 30);
    CHECK_THAT(result.measures.at("crater_depth"), WithinAbs(0.25, 1e-3));
    return result.measures.at("kinetic_energy");
  };
  const double any = energy("");
  CHECK(energy("minimise") < 0.8 * any);
  CHECK(energy("maximise") > 1.2 * any);
}

TEST_CASE("The library minimises any function of the solution", "[slow]") {
  const Settings settings{{"triangles", "300"}, {"range", "period=2:8"}};
  const DesignResult result = design(
      shipped("rain"), {"period"}, settings,
      [](const SurfaceResult& solution) { return square(solution.velocity(0, 0)[1] + 0.015); });
  // The drain is a parabola, whose peak is 1.5 Q/width, with Q = πr²/T.
  CHECK_THAT(result.values.at("period"), WithinRel(1.5 * pi * 0.25 * 0.25 / 4 / 0.015, 0.01));
  CHECK(result.solves <= 10);
}

TEST_CASE("A goal out of reach gives the nearest design, and the bound that stops it") {
  const Scratch folder;
  const ProgramRun run =
      designed("period --closure rain --goal crater_depth=0.1 --range period=2.5:4", folder);
  CHECK(run.status == 1);
  CHECK(run["period"] == 4);
  CHECK(has(run.err, "period is stopped at 4 by its upper bound"));
  CHECK(has(read_file(folder / "design/case.toml"), "\nperiod = 4\n"));
}

TEST_CASE("A vast range does not make an impossible goal count as met") {
  const Scratch folder;
  const ProgramRun run = designed(
      "wall-heat-transfer --closure rain --thermal-diffusivity 0.1 --goal mean_T=2 --range "
      "wall-heat-transfer=0:1e6",
      folder);
  CHECK(run.status == 1);
  CHECK(has(run.err, "stopped at 0 by its lower bound"));
}

TEST_CASE("A trial without a surface shortens the step, and Ctrl-C keeps the best design",
          "[slow]") {
  const Scratch folder;
  const std::string line = "period --closure limited --goal crater_depth=";
  // From a long period, the first step towards a deep crater overshoots.
  ClosureModel fragile = shipped("rain");
  fragile.name = "limited";
  fragile.make = [make = fragile.make](const ClosureInput& in) {
    if (in.period < 2.8) throw Failure("too fast");
    return make(in);
  };
  const ProgramRun shortened = designed(line + "0.37 --period 6", folder, {fragile});
  CHECK(shortened.status == 0);
  CHECK(has(read_file(folder / "design/history.csv"), "too fast"));

  const Scratch other;
  const ProgramRun stopped =
      designed(line + "0.15", other, {rain_up_to(6, [] { std::raise(SIGTERM); })});
  CHECK(stopped.status == 1);
  CHECK(stopped["period"] > 4);
  CHECK(stopped["period"] <= 6);
}

TEST_CASE("A design names what is wrong with its request") {
  const Scratch folder;
  for (const auto& [line, cause] : std::map<std::string, std::string>{
           {"period", "needs a --goal"},
           {"period --goal depth=1", "it has crater_depth, wall_height, kinetic_energy"},
           {"period --goal mean_T=0.5", "set thermal-diffusivity"},
           {"period --goal crater_depth", "MEASURE=VALUE"},
           {"period --goal crater_depth=0.2 --goal crater_depth=0.3", "two goals"},
           {"period --goal crater_depth=0.2 --range period=5:3", "range of period is empty"},
           {"period --goal crater_depth=0.2 --range period=-2:-1", "empty within its bounds"},
           {"period --goal crater_depth=0.2 --range speed=1:2", "speed is not one of the keys"},
           {"period --minimise wall_height --maximise crater_depth", "only one measure"},
           {"period --goal u@1,3.5=0", "outside the liquid has no value: u@1,3.5"},
           {"period wall-heat-transfer --thermal-diffusivity 0.1 --goal crater_depth=0.2",
            "wall-heat-transfer: at 0 it has no effect"}}) {
    const ProgramRun run = designed(line + " --closure rain", folder);
    CAPTURE(line, run.err);
    CHECK((run.status == 2 && has(run.err, cause)));
  }
  CHECK_FALSE(exists(folder.path / "design"));
}

TEST_CASE("--against-run gives the measures that simulate gives for the design's case", "[slow]") {
  const Scratch folder;
  ProgramRun run = designed(
      "period --closure splash --liquid-viscosity 0.07 --goal crater_depth=0.1 --against-run "
      "--cells 24 --spin-up 2 --periods 3",
      folder);
  REQUIRE(run.status == 0);
  run.out.erase(0, run.out.find("true_measures"));
  const ProgramRun again =
      program("simulate --periods 5 --json --out", {folder / "run", folder / "design/case.toml"});
  CHECK_THAT(run["crater_depth"], WithinRel(again["crater_depth"], 1e-9));
  CHECK(run["true"] == run["crater_depth"]);
  CHECK(run["unsteady_seconds"] > 0);
}
