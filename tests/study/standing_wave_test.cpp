// The momentum budget, and the commands on a case without drops.
#include "paper/2b_averaging/beyond/standing_wave.hpp"
#include "io/tables/true_line.hpp"
#include "paper/2b_averaging/beyond/budget.hpp"
#include "support.hpp"

namespace {

/// Statistics of one block, from the means in each cell.
Statistics statistics_of(const Case& c, const std::function<double(Moment, double, double)>& mean) {
  const Grid grid = case_grid(resolved(c));
  Block block{1, Eigen::ArrayXXd(grid.nx * grid.ny, moment_count)};
  for (int k = 0; k < block.integrals.rows(); ++k) {
    const int row = k / grid.nx;
    for (int m = 0; m < moment_count; ++m) {
      block.integrals(k, m) =
          mean(static_cast<Moment>(m), grid.x(k % grid.nx + 0.5), grid.y(row + 0.5));
    }
  }
  return {grid, 0, 1, {block}};
}

}  // namespace

TEST_CASE(
    "Eq. (34): the equal-area line leaves out the falling drops, and bubbles do not lift it") {
  Case c;
  c.gravity = 0;
  // A pool of depth 2 that holds 10 % of gas, under the drops of Assumption 4.
  const Statistics statistics = statistics_of(c, [&](Moment moment, double x, double y) {
    const double drops =
        Rain{c.radius, resolved(c).flow_rate}.flux(x - 0.02, x + 0.02) / 0.04 / c.speed;
    return moment != Moment::F ? 0 : y < 1.8 ? 0.9 : y < 2 ? 0.9 + drops : drops;
  });
  CHECK((mean_surface(resolved(c), statistics).y.array() - 1.8).abs().maxCoeff() < 1e-12);
  c.true_line = LineKind::half;
  CHECK(mean_surface(resolved(c), statistics).y.minCoeff() > 1.99);
}

TEST_CASE("The budget's terms have their exact values in a made-up flow") {
  Case c;
  c.drops = false;
  c.depth = 2;
  const Physics physics = scaled_physics(c);
  const double k = pi / 2;
  const double jump = physics.density_jump();
  const Statistics statistics = statistics_of(c, [&](Moment moment, double x, double y) {
    const double hydrostatic =
        physics.gravity * (physics.gas.density * (4 - y) + jump * std::max(2 - y, 0.0));
    if (moment == Moment::F) return y < 2 ? 1.0 : 0.0;
    if (moment == Moment::p) return hydrostatic + (y < 2 ? 0.3 * std::cos(k * x) : 0);
    if (moment == Moment::Fuv) return y < 2 ? 0.1 * std::sin(k * x) : 0;
    return moment == Moment::Fvv && y > 2 ? 0.5 : 0;
  });
  const Matrix forces =
      forces_from_axis(statistics.grid, mean_loads(resolved(c), Averages(statistics)));
  const Eigen::ArrayXd x = profile_x(statistics.grid);
  const auto error = [&](Term term, const Eigen::ArrayXd& exact) {
    return (forces.col(static_cast<int>(term)).array() - exact).abs().maxCoeff();
  };
  CHECK(error(Term::weight, 0 * x) < 1e-14);
  CHECK(error(Term::tension, 0 * x) < 1e-14);
  CHECK(error(Term::drops, jump * 0.5 * x) < 1e-14);
  CHECK(error(Term::shear, jump * 0.2 * (k * x).sin()) < 3e-4);  // (k hx)²/4 of it
  CHECK(error(Term::floor, -0.3 / k * (k * x).sin()) < 1e-4);
}

TEST_CASE("A standing wave's statistics lose their odd harmonics, and keep the even ones") {
  Case c = closed_box(GENERATE(60, 61), 1);
  c.side_walls = WallCondition::slip;
  c.ripple_amplitude = 0.1;
  c.ripple_wavelength = GENERATE(4.0, 2.0);
  const double k = 2 * pi / resolved(c).ripple_wavelength;
  // A level pool, with the kinetic energy of the whole wave.
  const auto with_first = [&](double first) {
    return statistics_of(c, [&](Moment moment, double x, double y) {
      if (moment == Moment::F) return y < c.depth ? 1.0 : 0.0;
      return moment == Moment::p ? first * std::cos(k * x) + std::cos(2 * k * x) : 1e-3;
    });
  };
  const auto gap = [&](double periods) {
    const double duration = periods * 2 * pi / StandingWave(resolved(c)).omega;
    return (with_wave_symmetry(resolved(c), with_first(1), duration).blocks[0].integrals -
            with_first(0).blocks[0].integrals)
        .abs()
        .maxCoeff();
  };
  CHECK(gap(3.2) < (c.cells == 60 ? 1e-12 : 0.02));
  CHECK(gap(1.2) > 0.99);
  c.side_walls = WallCondition::no_slip;
  CHECK(gap(3.2) > 0.99);
}

TEST_CASE("A ripple that creeps, grows or has only begun to swing keeps its mean surface") {
  const Scratch folder;
  const auto run = [&](const std::string& flags) {
    const ProgramRun done = program(
        "simulate --drops false --depth 2 --side-walls slip --ripple-amplitude 0.2 --cells 16 "
        "--spin-up 0 --snapshot-interval 100 --json " +
            flags,
        {"--out", folder / "run"});
    const Vector y = read_line({}, read_file(folder / "run/mean-surface.csv"), "").y;
    return std::pair((y[0] - y[count(y) - 1]) / 2, has(done.out, "\"wave_symmetry\": true"));
  };
  for (const auto& [flags, least] : {std::pair("--liquid-viscosity 300 --end-time 10", 0.19),
                                     {"--liquid-viscosity 10 --end-time 40", 0.05},
                                     {"--gas-density 3000 --surface-tension 0 --end-time 4", 0.2},
                                     {"--end-time 2.4", 0.11}}) {  // 2/π of it, in a quarter period
    CAPTURE(flags);
    const auto [ripple, shifted] = run(flags);
    CHECK(ripple > least);
    CHECK_FALSE(shifted);
  }
  const auto [ripple, shifted] = run("--end-time 41");
  CHECK(std::abs(ripple) < 1e-12);
  CHECK(shifted);
}

TEST_CASE("The commands work on a standing wave of another depth and tension", "[slow]") {
  const Scratch folder;
  const std::string wave = EFS_ROOT "/cases/standing-wave.toml";
  const auto run = [&](const std::string& command, std::vector<std::string> more = {}) {
    more.insert(more.end(),
                {wave, "--out", folder / split(command, ' ')[0], "--cache", folder / "cache"});
    return program(
        command + " --depth 1.7 --surface-tension 0.5 --cells 48 --triangles 1000 --json", more);
  };
  REQUIRE(run("simulate").status == 0);
  CHECK(
      read_file(folder / "simulate/mean-surface.csv").starts_with("x,y,error,y_area,error_area\n"));
  const double rise = run("solve")["wall_height"] - 1.7;
  CHECK(rise > 5e-4);
  for (const char* file : {"simulate/statistics.bin", "simulate/statistics.csv"}) {
    CHECK_THAT(run("solve", {"--statistics", folder / file})["wall_height"] - 1.7,
               WithinRel(rise, 1e-3));
  }
  CHECK(run("compare data-load data none")["max_distance_mean_surface"] < 0.05 * rise);
  CHECK(run("budget").status == 0);
  CHECK(has(read_file(folder / "budget/budget.csv"), "force_remainder"));
  for (const std::string closure : {"algebraic", "rain"}) {
    const ProgramRun refused = run("solve --closure " + closure);
    CHECK(refused.status == 2);
    CHECK(has(refused.err, "drops = false"));
  }
  CHECK(has(run("solve --inlet column").err, "--inlet"));
}
