// The one rule that weights a line's rows.
#include "support.hpp"

namespace {

double bell_crater(double x) { return 2.6 - 0.4 * std::exp(-2 * x * x); }

/// So many points within the crater, up to x = 0.8, and so many beyond it.
TrueLine sampled_crater(int inside, int outside) {
  Vector x(inside + outside);
  x << Vector::LinSpaced(inside + 1, 0, 0.8).head(inside), Vector::LinSpaced(outside, 0.8, 2);
  return {{x, x.unaryExpr(&bell_crater), Vector::Constant(x.size(), unknown)}};
}

SurfaceError from_flat_pool(const TrueLine& line) {
  const Problem c = resolved({});
  return {line, flat_pool(c), counted_errors(line, c)};
}

}  // namespace

TEST_CASE("A line gives the same distance, however densely each part of it is sampled") {
  const double exact = from_flat_pool(sampled_crater(4000, 6000)).mean();
  const auto [inside, outside] = GENERATE(std::pair(8, 12), std::pair(200, 5), std::pair(8, 300));
  TrueLine line = sampled_crater(inside, outside);
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(exact, 0.015));

  // So it does with errors, also on those parts that have few rows.
  const auto error_at = [](double x) { return 0.01 + 0.02 * x; };
  TrueLine dense = sampled_crater(4000, 6000);
  dense.error = dense.x.unaryExpr(error_at);
  line.error = line.x.unaryExpr(error_at);
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(from_flat_pool(dense).mean(), 0.04));
}

TEST_CASE("Repeats, and the other side of a column, change no distance") {
  const Problem c = resolved({});
  const Points arc = initial_guess(c)[0].points;
  const Points mirrored = Point(-1, 1).asDiagonal() * arc;
  Case deeper;
  deeper.depth = 2.8;
  const Surface surface = GENERATE(true, false) ? initial_guess(resolved(deeper)) : flat_pool(c);
  const double once = SurfaceError({arc.row(0), arc.row(1), {}}, surface).mean();
  for (const Points& more : {arc, mirrored, Points(mirrored.rowwise().reverse())}) {
    const Points both = (Points(2, 2 * arc.cols()) << arc, more).finished();
    CHECK_THAT(SurfaceError({both.row(0), both.row(1), {}}, surface).mean(), WithinRel(once, 1e-3));
  }
  const Vector x = Eigen::Vector<double, 5>(0, 0, 0, 1, 2);
  const Vector y = Eigen::Vector<double, 5>(2.4, 2.3, 2.2, 2.5, 2.5);
  CHECK_THAT(SurfaceError({x, y, {}}, flat_pool(c)).mean(), WithinAbs(0.2 / 4, 1e-12));
}

TEST_CASE("A doubtful row hardly counts, and no row is surer than its source") {
  TrueLine line = sampled_crater(8, 12);
  const double even = from_flat_pool(line).mean();
  for (int i = 0; i < count(line.x); ++i) line.error[i] = std::pow(10.0, -7 - i % 5);
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(even, 1e-12));  // round-off is no weight
  CHECK(has(counted_errors(line, resolved({})).note, "changes no weight"));

  line.error = 0.002 + 0.02 * line.x.array();
  CHECK(from_flat_pool(line).mean() > 1.1 * even);
  line.is_of_a_run = true;
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(even, 1e-12));

  line.is_of_a_run = false;
  line.error.setConstant(0.01);
  line.error[10] = 0;        // cannot take over
  line.error[11] = unknown;  // counts like the others
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(even, 1e-12));
  line.y[15] += 1;
  line.error[15] = 1;
  CHECK_THAT(from_flat_pool(line).mean(), WithinRel(even, 0.03));
}
