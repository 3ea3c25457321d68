#include "support.hpp"
#include "verify/benchmarks.hpp"

TEST_CASE("The quick version of every benchmark is within its tolerances", "[slow]") {
  for (const Benchmark& benchmark : benchmarks()) {
    const Report report = benchmark.run(true);
    CHECK_FALSE(report.checks.empty());
    for (const Check& check : report.checks) {
      CAPTURE(benchmark.name, check.quantity, check.ours, check.reference, check.tolerance);
      CHECK(check.passed());
    }
  }
}

TEST_CASE("A check fails when it is out of tolerance or not a number") {
  CHECK_FALSE(Check{"", 1.2, 1, 0.1, ""}.passed());
  CHECK_FALSE(Check{"", unknown, 1, infinity, ""}.passed());
}

// The values are from S. Popinet's tables of the solution, in the Gerris test suite.
TEST_CASE("Prosperetti's solution meets its published values") {
  Case c = benchmark_case("capillary-wave");
  CHECK_THAT(prosperetti_amplitude(resolved(c), Point(0.508316, 25) / 11.1366559937)[0],
             WithinAbs(0.887165, 2e-5));
  c.gas_density = 0.1;
  CHECK_THAT(prosperetti_amplitude(resolved(c), Point(0.50813, 25) / 15.016663878457)[0],
             WithinAbs(0.885403, 2e-5));
}
