// The temperature of the unsteady flow. verify/unsteady_heat.cpp has its exact solutions.
#include "io/case/keys.hpp"
#include "paper/2a_unsteady/beyond/heat.hpp"
#include "study/unsteady/settling.hpp"
#include "support.hpp"

namespace {

Case warm_case() {
  Case c;
  c.cells = 24;
  c.period = 1;
  c.periods = 3;
  c.spin_up = 1;
  c.thermal_diffusivity = 0.01;
  c.wall_heat_transfer = 0.1;
  return c;
}

}  // namespace

TEST_CASE("The heat is passive, bounded, and conserved to round-off") {
  Case c = warm_case();
  c.thermal_diffusivity = GENERATE(1e-9, 0.01, 3.0);  // the last takes several parts in a step
  c.stream_half_width = GENERATE(0.0, 0.2);
  const Problem problem = resolved(c);
  double least = 1;
  double most = 0;
  double drift = 0;
  const State last = run_to_end(problem, [&](const State& state, double /*dt*/) {
    const auto T = case_grid(problem).interior(state.temperature);
    least = std::min(least, T.minCoeff());
    most = std::max(most, T.maxCoeff());
    drift = std::max(drift, std::abs(diagnose(problem, state).heat_drift));
  });
  CHECK(least >= 0);
  CHECK_THAT(most, WithinAbs(1, 0.1));
  CHECK(most <= 1);
  CHECK(drift < 1e-12);
  CHECK(last.heat_drained > 0);
  c.thermal_diffusivity = 0;
  CHECK((final_state(c).F == last.F).all());
}

TEST_CASE("Between insulated walls the pool has the drops' temperature") {
  Case c = warm_case();
  c.wall_heat_transfer = 0;
  CHECK_THAT(diagnose(resolved(c), final_state(c)).mean_temperature, WithinAbs(1, 1e-12));
}

TEST_CASE("Without a train of drops, a liquid disc is hot and the pool is cold") {
  Case c = closed_box(24, 1);
  c.thermal_diffusivity = 0.01;
  c.liquid_discs = {{0, 3.2, 0.5, 0, -1}};
  CHECK_THAT(diagnose(resolved(c), final_state(c)).heat, WithinRel(pi / 4, 1e-9));
}

TEST_CASE("The mean of FT gives the heat that the walls took") {
  Case c = warm_case();
  c.spin_up = 0;
  c.courant = 0.1;  // see below
  UnsteadyRuns runs;
  const Averages mean(runs.statistics_with_heat(Setup(c)));
  const auto [floor, walls] = wall_heat(c, mean.grid(), mean.mean(Moment::FT));
  // The solver takes a step's loss from its start, and the statistics take its end.
  CHECK_THAT(3 * (floor + walls), WithinRel(final_state(c).heat_conducted, 0.01));
  CHECK_FALSE(has_temperature(UnsteadyRuns().statistics(Setup(c))));
}

TEST_CASE("A run is warned of unsettled heat, and the spin-up that it names is enough") {
  Case c = warm_case();
  c.cells = 16;
  c.thermal_diffusivity = 0.2;
  c.liquid_viscosity = 0.2;
  c.periods = 6;
  const auto warning = [](const Case& run) {
    return unsettled_heat_warning(resolved(run), UnsteadyRuns().statistics_with_heat(Setup(run)));
  };
  const Case settled = with_settled_heat(c);
  CHECK(has(warning(c), "--spin-up " + exact_text(settled.spin_up) + " "));
  CHECK(warning(settled).empty());
}

TEST_CASE("simulate writes the mean temperature, and statistics serve any heat") {
  const Scratch folder;
  const auto run = [&](const std::string& flags) {
    return program("simulate --json --cells 16 --period 1 --periods 1 " + flags + " --out",
                   {folder / ""});
  };
  const ProgramRun warm = run("--thermal-diffusivity 0.01 --wall-heat-transfer 0.1");
  REQUIRE(warm.status == 0);
  CHECK(has(warm.out, "had not settled"));
  CHECK(std::abs(warm["heat_drift"]) < 1e-12);
  CHECK(csv_column(folder / "mean-heat.csv", "T").maxCoeff() <= 1);
  CHECK((csv_column(folder / "mean-heat.csv", "F") == csv_column(folder / "mean-flow.csv", "F"))
            .all());

  Case c;
  apply_case_file(c, read_file(folder / "case.toml"), "");
  CHECK(has_temperature(read_statistics(c, folder / "statistics.bin")));
  c.wall_heat_transfer = 1;
  CHECK_FALSE(has_temperature(read_statistics(c, folder / "statistics.bin")));
  CHECK(has(run("--resume").err, "it has thermal-diffusivity = 0.01"));

  REQUIRE(run("--thermal-diffusivity 0").status == 0);
  CHECK_FALSE(exists(folder.path / "mean-heat.csv"));
  CHECK(read_file(folder / "checkpoint.bin")[8] == 1);  // the version
  CHECK(has(run("--resume --thermal-diffusivity 0.01").err, "it has thermal-diffusivity = 0,"));
  CHECK(has(run("--thermal-diffusivity 1e9").err, "--thermal-diffusivity: heat would cross"));
}
