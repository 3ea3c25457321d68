#include "support.hpp"

namespace {

/// A uniform state, so that every cell has the same statistics.
State uniform_state(const Grid& grid, double time, double F, const Point& v) {
  const auto all = [&](double value) { return Field::Constant(grid.size(), value); };
  return {.time = time, .F = all(F), .pressure = all(time), .velocity = {all(v.x()), all(v.y())}};
}

}  // namespace

TEST_CASE("Eqs. (12)-(23): the averaged fluxes split into means, A and B") {
  const Grid grid{2, 2};
  const double rho_G = 0.2;
  const double jump = 0.8;
  Statistics statistics{grid, 0, 1};
  Random random(5);
  Point mass_flux = Point::Zero();
  Matrix2 momentum_flux = Matrix2::Zero();
  double time = 0;
  for (int step = 0; step < 300; ++step) {
    const double dt = random(0.01, 0.1);
    const double F = random(0, 1) < 0.4 ? 1 : 0;
    const Point v(random(0, 1) + F, random(-2, 0) - 3 * F);
    statistics.add(uniform_state(grid, time += dt, F, v), dt, 0);
    mass_flux += dt * (rho_G + jump * F) * v;
    momentum_flux += dt * (rho_G + jump * F) * v * v.transpose();
  }
  const Averages mean(statistics);
  const CellArray F = mean.mean(Moment::F);
  const double rho = rho_G + jump * F(0);
  for (int i = 0; i < 2; ++i) {
    CHECK_THAT(rho * mean.velocity(i)(0) + mean.A(i, jump)(0),
               WithinRel(mass_flux[i] / time, 1e-12));
    for (int j = 0; j < 2; ++j) {
      // B adds to the flux, so it belongs on the right of (22b) with a minus sign.
      const double rest = rho * (mean.velocity(i) * mean.velocity(j) + mean.covariance(i, j))(0);
      CHECK_THAT(rest + mean.B(i, j, jump, F)(0), WithinRel(momentum_flux(i, j) / time, 1e-12));
      // (25): B jumps by (ρ_L - ρ_G) ⟨v'v'⟩ from F̃ = 1 to F̃ = 0.
      CHECK_THAT((mean.B(i, j, jump, 0 * F) - mean.B(i, j, jump, 0 * F + 1))(0),
                 WithinRel(jump * mean.covariance(i, j)(0), 1e-12));
    }
  }
}

TEST_CASE("Eqs. (20) and (23b) are misprinted, as two states show by hand") {
  // For a quarter of the time F = 1 and v = (5, -1). For the rest F = 0 and v = (1, 7). So ⟨v⟩ is
  // (2, 5), and (F', u', v') is (¾, 3, -6) in the first state and (-¼, -1, 2) in the second.
  const Grid grid{2, 2};
  Statistics statistics{grid, 0, 1};
  statistics.add(uniform_state(grid, 1, 1, {5, -1}), 1, 0);
  statistics.add(uniform_state(grid, 4, 0, {1, 7}), 3, 0);
  const Averages mean(statistics);
  const auto B = [&](int i, int j) { return mean.B(i, j, 1, mean.mean(Moment::F))(0); };
  const double Fu = 0.75;  // ⟨F'u'⟩, and so on
  const double Fv = -1.5;
  const double Fuu = 1.5;
  const double Fuv = -3;
  const double Fvv = 6;
  CHECK_THAT(mean.A(0, 1)(0), WithinAbs(Fu, 1e-12));
  CHECK_THAT(mean.A(1, 1)(0), WithinAbs(Fv, 1e-12));
  // (23b) prints 2⟨u⟩⟨F'v'⟩ and 2⟨v⟩⟨F'u'⟩ on the diagonal, which give -4.5 and 13.5.
  CHECK_THAT(B(0, 0), WithinAbs(2 * 2 * Fu + Fuu, 1e-12));  // 4.5
  CHECK_THAT(B(1, 1), WithinAbs(2 * 5 * Fv + Fvv, 1e-12));  // -9
  // (20) prints only one of the first two terms, which gives -6 and 0.75.
  CHECK_THAT(B(0, 1), WithinAbs(2 * Fv + 5 * Fu + Fuv, 1e-12));  // -2.25
  CHECK_THAT(B(1, 0), WithinAbs(2 * Fv + 5 * Fu + Fuv, 1e-12));
}

TEST_CASE("The averages leave out the spin-up, and their memory is bounded") {
  const Grid grid{2, 2};
  Statistics statistics{grid, 0, 1};
  for (int step = 1; step <= 812; ++step) {
    statistics.add(uniform_state(grid, step / 4.0, step <= 12 ? 1 : 0, {0, 0}), 0.25, 3);
    REQUIRE(statistics.blocks.size() <= 12);
  }
  CHECK(statistics.duration() == 200);
  CHECK(statistics.blocks.front().duration == 32);
  CHECK(Averages(statistics).mean(Moment::F)(0) == 0);
  CHECK_THAT(Averages(statistics).mean(Moment::p)(0), WithinAbs(103.125, 1e-10));
}

TEST_CASE("The closures see statistics that are averaged with their mirror image") {
  const Grid grid{8, 8, 0.5, 0.5};
  Random random(6);
  const Block block{1,
                    Eigen::ArrayXXd::NullaryExpr(64, moment_count, [&] { return random(0, 1); })};
  const MeanFields fields = smooth_fields({}, Averages(grid, block));
  const Tensor right = fields.covariance({0.63, 1.2});
  const Tensor left = fields.covariance({-0.63, 1.2});
  CHECK_THAT(left.yy.value, WithinAbs(right.yy.value, 1e-14));
  CHECK_THAT(left.xy.value, WithinAbs(-right.xy.value, 1e-14));
}

TEST_CASE("Eq. (4): the smooth correlations vanish on the side walls, and ⟨F⟩ does not") {
  const Grid grid{10, 8, 0.4, 0.5};
  const MeanFields mean =
      smooth_fields({}, Averages(grid, {1, Eigen::ArrayXXd::Constant(80, moment_count, 0.5)}));
  for (const double side : {-1, 1}) {
    CHECK_THAT(mean.covariance({side * 1.8, 2}).yy.value, WithinAbs(0.25, 1e-14));
    CHECK_THAT(mean.covariance({side * 2, 2}).yy.value, WithinAbs(0, 1e-14));
    CHECK_THAT(mean.fraction({side * 2, 2}).value, WithinAbs(0.5, 1e-14));
  }
}

TEST_CASE("The mean surface is mirror-averaged, passes over bubbles, and has a standard error") {
  const Grid grid{GENERATE(8, 9), 20, 0.5, 0.2};
  Statistics statistics{grid, 0, 1};
  const std::array levels{2.0, 2.1, 1.94, 2.04};
  for (const double level : levels) {
    Block block{1, Eigen::ArrayXXd::Zero(grid.nx * grid.ny, moment_count)};
    for (int k = 0; k < grid.nx * grid.ny; ++k) {
      const double x = grid.x(k % grid.nx + 0.5);
      const int row = k / grid.nx;
      const double height = level + 0.1 * x * x + 0.03 * x;
      block.integrals(k, 0) =
          row == 2 ? 0.1 : std::clamp(0.5 + (height - grid.y(row + 0.5)) / 2, 0.0, 1.0);
    }
    statistics.blocks.push_back(block);
  }
  const MeanSurface line =
      mean_surface(resolved(case_of({.true_line = LineKind::half})), statistics);
  const Eigen::Array4d all(levels.data());
  CHECK(line.x[0] == 0);
  CHECK(line.x.tail(1)[0] == grid.x(grid.nx));
  for (int k = 1; k + 1 < count(line.x); ++k) {
    CHECK_THAT(line.y[k], WithinAbs(all.mean() + 0.1 * square(line.x[k]), 1e-12));
    CHECK_THAT(line.error[k], WithinRel(std::sqrt((all - all.mean()).square().sum() / 12), 1e-9));
  }
}
