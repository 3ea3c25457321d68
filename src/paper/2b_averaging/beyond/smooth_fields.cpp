#include "paper/2b_averaging/beyond/smooth_fields.hpp"

#include <memory>

#include "numerics/spline.hpp"
#include "paper/2b_averaging/beyond/budget.hpp"
#include "paper/2b_averaging/beyond/mean_surface.hpp"
#include "paper/2b_averaging/beyond/wave_layer.hpp"

namespace efs {
namespace {

/// How a field is mirrored in the axis and in the side walls: +1 if it is even there, -1 if odd.
struct Parity {
  double axis;
  double wall;
};

std::function<Real(Vec)> smooth(const Grid& grid, const CellArray& field, Parity parity) {
  const CellArray even = symmetrised(field, parity.axis);
  const auto values = std::make_shared<CellArray>(grid.nx + 4, field.cols());
  *values << parity.wall * even.topRows(2).colwise().reverse(), even,
      parity.wall * even.bottomRows(2).colwise().reverse();
  return [grid, values](Vec x) {
    return bicubic(*values, (x.x - grid.x(-1.5)) / grid.hx, (x.y - grid.y(0.5)) / grid.hy);
  };
}

std::function<Real(Vec)> refusing(const std::string& reason) {
  return [reason](Vec) -> Real { throw BadInput(reason); };
}

MeanLayer wave_layer_or_refusal(const Problem& c, const Averages& mean) {
  const std::string reason = why_no_wave_layer(c, mean);
  if (reason.empty()) return wave_layer(c, mean);
  const auto refusal = refusing(reason);
  return {refusal, refusal, refusal, refusal, refusal};
}

}  // namespace

MeanFields smooth_fields(const Problem& c, const Averages& mean) {
  const Grid& grid = mean.grid();
  const double density_jump = scaled_physics(c).density_jump();
  // By (4), whatever holds a velocity vanishes on the side walls. No cell shows that, as the
  // boundary layer is far thinner than a cell. A wall with slip is a mirror, like the axis.
  const Parity even{1, c.side_walls == WallCondition::slip ? 1.0 : -1.0};
  const Parity odd{-1, -1};
  const auto vector = [&](const CellArray& u, const CellArray& v) {
    return [u = smooth(grid, u, odd), v = smooth(grid, v, even)](Vec x) { return Vec{u(x), v(x)}; };
  };
  const auto tensor = [&](const std::function<CellArray(int, int)>& t) {
    return [xx = smooth(grid, t(0, 0), even), xy = smooth(grid, t(0, 1), odd),
            yy = smooth(grid, t(1, 1), even)](Vec x) {
      return Tensor{xx(x), xy(x), yy(x)};
    };
  };
  const Matrix loads = mean_loads(c, mean);
  const auto load = [&](Term term) -> std::function<Real(Vec)> {
    if (has_mean_column(c, mean)) return refusing(no_budget_with_column);
    return smooth(grid, loads.col(static_cast<int>(term)), {1, 1});
  };
  const CellArray F = mean.mean(Moment::F);
  return {.fraction = smooth(grid, F, {1, 1}),
          .covariance = tensor([&](int i, int j) { return mean.covariance(i, j); }),
          .liquid_covariance = tensor([&](int i, int j) { return mean.liquid_covariance(i, j); }),
          .velocity = vector(mean.velocity(0), mean.velocity(1)),
          .pressure = smooth(grid, mean.mean(Moment::p), {1, 1}),
          .A = vector(mean.A(0, density_jump), mean.A(1, density_jump)),
          .B = tensor([&](int i, int j) { return mean.B(i, j, density_jump, F); }),
          .load = {load(Term::drops), load(Term::shear), load(Term::floor), load(Term::remainder)},
          .layer = wave_layer_or_refusal(c, mean)};
}

}  // namespace efs
