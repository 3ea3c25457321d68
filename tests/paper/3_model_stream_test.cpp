// Drops on a stream: their inflow, their pulse model, and a true line with a column.
#include "io/case/checks.hpp"
#include "paper/4_closure/pulse_model.hpp"
#include "study/score/surface_error.hpp"
#include "support.hpp"

TEST_CASE("A stream's inflow, flow rate and pulse model agree with its outline") {
  Random random(26);
  for (int trial = 0; trial < 12; ++trial) {
    const double r = random(0.1, 0.5);
    const double w = trial == 0 ? r : random(0, r);
    const double a = std::sqrt((r - w) * (r + w));
    const double V = random(0.2, 1.5);
    const DropTrain drops{r, (2 * a + random(0.01, 1)) / V, V, w};  // whole discs would overlap
    const double spacing = V * drops.period;
    const int strips = 20000;
    double area = 0;  // between two drops' centres, by horizontal strips
    double mean = 0;
    for (int n = 0; n < strips; ++n) {
      const double s = (n + 0.5) / strips;
      const double y = (s - 0.5) * spacing;
      area += 2 * std::sqrt(std::max(r * r - y * y, w * w)) * spacing / strips;
      mean += mean_indicator(drops, s * r) * r / strips;
    }
    CHECK_THAT(drops.flow_rate() * drops.period, WithinRel(area, 1e-5));
    CHECK_THAT(drops.inflow({-1, 1}, random(0, 9), drops.period), WithinRel(area, 1e-5));
    CHECK_THAT(sharp_half_width(drops), WithinRel(mean, 1e-4));
  }
}

TEST_CASE("A straight jet has no closure, and a stream's lip lies at r₀") {
  Case c = case_of({.stream_half_width = 0.25});
  for (const char* name : {"algebraic", "accelerating"}) {
    const Closure closure = problem_of(with_closure(c, name)).closure;
    CHECK((!closure.b || closure.b({0.3, 3}, {0, 1}, {}).y.value == 0));
  }
  c.stream_half_width = 0.125;
  const double segments = (2 * pi / 3 - std::sqrt(0.75)) / 16;  // two, of 120° each
  CHECK_THAT(resolved(c).flow_rate, WithinRel(0.25 + segments / 3, 1e-14));
  CHECK_THAT(resolved(c).inlet_half_width, WithinRel(resolved(c).flow_rate / 2, 1e-14));
  c.inlet = Inlet::rain;
  CHECK(resolved(c).inlet_half_width == c.radius);
}

TEST_CASE("A stream starts in place, within the pool's volume, and brings in Q") {
  Case c = case_of({.stream_half_width = GENERATE(0.125, 0.17, 0.25)});
  c.cells = GENERATE(32, 33, 48);  // its edge lies on a face, or within a cell
  c.period = 0.6;
  c.periods = 1;
  const State state = final_state(c);
  CHECK_THAT(state.initial_volume, WithinRel(c.width * c.depth, 1e-6));
  CHECK_THAT(state.entered, WithinRel(resolved(c).flow_rate * c.period, 1e-12));
  CHECK(std::abs(diagnose(resolved(c), state).volume_drift) < 1e-10);
}

TEST_CASE("A stream that is too wide, too thin for the cells, or without drops is refused") {
  const auto refusal = [](const Parameters& c) {
    return message_of<BadInput>([&] { Setup(case_of(c)); });
  };
  CHECK(has(refusal({.stream_half_width = 0.26}), "--radius"));
  CHECK(has(refusal({.stream_half_width = 0.03125}), "128 cells"));
  CHECK(has(refusal({.period = 9, .speed = 0.1, .stream_half_width = 0.05}), "--cells"));
  CHECK(has(refusal({.depth = 0.4, .stream_half_width = 0.25}), "shallow"));
  CHECK(has(refusal({.stream_half_width = 0.1, .drops = false}), "--drops"));
  CHECK(has(refusal({.period = 0.3, .stream_half_width = 0.125}), "touch"));
  CHECK(refusal({.period = 0.3, .stream_half_width = 0.25}).empty());
}

TEST_CASE(
    "Eq. (34): the true line of a column is the mean of its surfaces, with or without the key") {
  // Two surfaces, each for half of the time: quarter circles around the box's upper corners.
  Case c = case_of({.depth = 2.2});
  c.cells = GENERATE(64, 75);
  Statistics statistics = empty_statistics(resolved(c));
  for (const double R : {1.75, 1.85}) {
    Case painted = c;
    painted.depth = c.height;
    painted.gas_discs = {{-2, 4, R, 0, 0}, {2, 4, R, 0, 0}};
    statistics.blocks.push_back({1, Eigen::ArrayXXd::Zero(c.cells * c.cells, moment_count)});
    statistics.blocks.back().integrals.col(0) =
        statistics.grid.interior(initial_state(resolved(painted)).F).reshaped();
  }
  const MeanSurface line = mean_surface(resolved(c), statistics);
  const Eigen::ArrayXd R = (line.points().colwise() - Point(2, 4)).colwise().norm();
  const Eigen::ArrayXd error = R - std::hypot(1.75, 1.85) / std::sqrt(2.0);
  const double h = statistics.grid.hx;
  CHECK(error.abs().maxCoeff() < h / 10);  // the cells' steps show a little, but cancel in the mean
  CHECK(std::abs(error.mean()) < h * h / 4);
  CHECK((line.error.array() - 0.05).abs().maxCoeff() < h / 10);
  CHECK(line.y[0] == c.height);
  CHECK(line.x[count(line.x) - 1] == c.width / 2);
}

TEST_CASE("The commands take a true line with a column, or say why not", "[slow]") {
  const Scratch folder;
  const auto run = [&](const std::string& command, std::vector<std::string> more = {}) {
    more.insert(more.end(),
                {EFS_ROOT "/cases/stream.toml", "--out", folder / split(command, ' ')[0]});
    return program(command + " --cells 32 --end-time 54 --triangles 600 --json", more);
  };
  REQUIRE(run("simulate").status == 0);
  const std::vector<std::string> stored{"--statistics", folder / "simulate/statistics.bin"};
  const double distance = run("compare none", stored)["mean_distance_mean_surface"];
  CHECK(distance < 0.03);
  const ProgramRun score = program("score none --eddy-viscosity 0 --triangles 600 --json",
                                   {"--truth", folder / "simulate", "--out", folder / "score"});
  CHECK_THAT(score["mean_distance"], WithinRel(distance, 0.01));

  const ProgramRun budget = run("budget", stored);
  CHECK(budget.status == 2);
  CHECK(has(budget.err, "has a column"));
  CHECK(has(run("solve --closure data-load", stored).err, "has a column"));
}
