#include "paper/4_closure/pulse_model.hpp"
#include "paper/6_results/gradient_check.hpp"
#include "support.hpp"

namespace {

/// The time average of g(F, v) at x, by brute force.
template <class Function>
double pulse_average(const DropTrain& drops, double x, Function g) {
  const int samples = 200000;
  double sum = 0;
  for (int k = 0; k < samples; ++k) {
    const double F = pulse_indicator(drops, (k + 0.5) / samples * drops.period, x);
    sum += g(F, drops.speed * F);
  }
  return sum / samples;
}

/// The exact statistics of Assumption 4, with a cell centre at r₀.
MeanFields pulse_statistics(const Case& c) {
  const DropTrain drops{c.radius, c.period, c.speed};
  const Grid grid{201, 8, sharp_half_width(drops), 1};
  Block block{1, Eigen::ArrayXXd::Zero(grid.nx * grid.ny, moment_count)};
  for (int k = 0; k < grid.nx * grid.ny; ++k) {
    const double F = mean_indicator(drops, grid.x(k % grid.nx + 0.5));
    for (const auto& [moment, power] : {std::pair(Moment::F, 0),
                                        {Moment::v, 1},
                                        {Moment::Fv, 1},
                                        {Moment::vv, 2},
                                        {Moment::Fvv, 2}}) {
      block.integrals(k, static_cast<int>(moment)) = F * std::pow(-c.speed, power);
    }
  }
  return smooth_fields({}, Averages(grid, block));
}

}  // namespace

TEST_CASE("Eqs. (27)-(35): the mean and the sharp indicator hold one drop per period") {
  const DropTrain drops{0.3, 2, 0.8};
  double mean = 0;
  double sharp = 0;
  for (const double x : Vector::LinSpaced(100000, -0.499995, 0.499995)) {
    mean += 1e-5 * mean_indicator(drops, x);
    sharp += 1e-5 * sharp_indicator(drops, x);
  }
  CHECK_THAT(mean * drops.speed * drops.period, WithinRel(pi * 0.09, 1e-6));
  CHECK_THAT(sharp, WithinAbs(mean, 2e-5));
  // Half an ellipse: a parabola would have 0.64 of its peak at 0.6 r.
  CHECK_THAT(mean_indicator(drops, 0.18) / mean_indicator(drops, 0), WithinAbs(0.8, 1e-14));
}

TEST_CASE("Eqs. (36)-(42): the correlations are the time averages of the pulses") {
  Random random(3);
  for (int trial = 0; trial < 8; ++trial) {
    const DropTrain drops{random(0.1, 0.5), random(2, 6), random(0.6, 1.5)};
    for (const double x : {sharp_half_width(drops) / 2, 0.8 * drops.radius, 1.1 * drops.radius}) {
      const double sharp = sharp_indicator(drops, x);
      const double mean_v = pulse_average(drops, x, [](double, double v) { return v; });
      const auto correlation = [&](int power) {
        return pulse_average(drops, x, [&](double F, double v) {
          return (F - sharp) * std::pow(v - mean_v, power);
        });
      };
      CHECK_THAT(drops.speed * mean_indicator(drops, x), WithinAbs(mean_v, 1e-5));
      CHECK_THAT(pulse_correlations(drops, x, sharp).Fv, WithinAbs(correlation(1), 1e-5));
      CHECK_THAT(pulse_correlations(drops, x, sharp).Fvv, WithinAbs(correlation(2), 1e-5));
    }
  }
}

TEST_CASE("Eqs. (39) and (41a) are misprinted; (40), (41b), (44) and (45) are right") {
  const double r = 0.3;
  const double T = 2;
  const double V = 0.8;
  const double x = 0.05;
  const double w = std::sqrt(r * r - x * x);
  const PulseCorrelations inner = pulse_correlations({r, T, V}, x, 1);
  const PulseCorrelations transitional = pulse_correlations({r, T, V}, x, 0);
  // The time average itself decides between the two signs, inside the column (39) and outside
  // (41a).
  const double corrected = 2 * w / T - 4 * w * w / (V * T * T);
  const double printed = 2 * w / T + 4 * w * w / (V * T * T);
  const double mean_v = pulse_average({r, T, V}, x, [](double, double v) { return v; });
  for (const double sharp : {1, 0}) {
    const double average =
        pulse_average({r, T, V}, x, [&](double F, double v) { return (F - sharp) * (v - mean_v); });
    CHECK_THAT(average, WithinAbs(corrected, 1e-5));
    CHECK_THAT(average, !WithinAbs(printed, 0.1));
    CHECK_THAT((sharp == 1 ? inner : transitional).Fv, WithinAbs(corrected, 1e-15));
  }
  const double cubic = 8 * w * w * w / (V * T * T * T);
  CHECK_THAT(inner.Fvv, WithinAbs(cubic - 4 * w * w / (T * T), 1e-15));
  CHECK_THAT(transitional.Fvv, WithinAbs(2 * V * w / T - 8 * w * w / (T * T) + cubic, 1e-15));
  const double q = 4 * V * V * T * T - pi * pi * r * r;
  CHECK_THAT(pulse_beta({r, T, V}, 1),
             WithinAbs(r / (T * T) * std::sqrt(q) - r * r * q / (V * V * std::pow(T, 4)), 1e-15));
  CHECK_THAT(pulse_beta({0.25, 3, 1}, 1), WithinAbs(0.1379308, 1e-7));
}

TEST_CASE("Eq. (25): fed with the pulse model, the data closures give back (45)") {
  Case c;
  c.speed = 1.2;
  c.closure_parameters["fall-factor"] = 0;
  const DropTrain drops{c.radius, c.period, c.speed};
  const std::string name = GENERATE("data", "data-liquid", "accelerating", "algebraic");
  ClosureInput input = Setup(c, shipped(name)).input();
  input.mean = pulse_statistics(c);
  const Closure closure = make_closure(shipped(name), input);
  const Vec b = closure.b({sharp_half_width(drops), 3}, {0.6, 0.8}, {});
  CHECK_THAT(b.x.value, WithinAbs(0, 1e-14));
  CHECK_THAT(b.y.value, WithinAbs(0.8 * pulse_beta(drops, 0.999), 1e-13));
}

TEST_CASE("The accelerating closure is (45) at the speed of free fall") {
  const Case c = with_closure({}, "accelerating");
  const double V = std::sqrt(1 + 2 * 0.0981 * 1.5);
  CHECK_THAT(problem_of(c).closure.b({0.1, 2.5}, {0, 1}, {}).y.value,
             WithinRel(pulse_beta({0.25, 3, V}, 0.999), 1e-13));
}

TEST_CASE("Every built-in closure passes the gradient check", "[slow]") {
  Case c = coarse_case(400);
  c.cells = 32;
  c.periods = 2;
  c.spin_up = 1;
  c.closure_shear = true;
  Workbench bench(built_in_closures(), {}, 1, [](const std::string&) {});
  for (const ClosureModel& model : bench.catalogue) {
    CAPTURE(model.name);
    const GradientCheck check =
        check_gradient(bench.problem(bench.setup(with_closure(c, model.name))), 2);
    CHECK(check.best_error < 1e-5);
    CHECK_THAT(check.taylor_order, WithinAbs(2, 0.05));
  }
}
