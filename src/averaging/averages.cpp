#include "averaging/averages.hpp"

#include <memory>

#include "numerics/spline.hpp"

namespace efs {
namespace {

Block whole_run(const Statistics& statistics) {
  if (statistics.blocks.empty()) throw BadInput("the statistics cover no time at all");
  Block sum{statistics.duration(), 0 * statistics.blocks[0].integrals};
  for (const Block& block : statistics.blocks) sum.integrals += block.integrals;
  return sum;
}

/// How a field is mirrored in the axis and in the side walls: +1 if it is even there, -1 if odd.
struct Parity {
  double axis;
  double wall;
};

std::function<Real(Vec)> smooth(const Grid& grid, const CellArray& field, Parity parity) {
  const CellArray even = (field + parity.axis * field.colwise().reverse()) / 2;
  const auto values = std::make_shared<CellArray>(grid.nx + 4, grid.ny);
  *values << parity.wall * even.topRows(2).colwise().reverse(), even,
      parity.wall * even.bottomRows(2).colwise().reverse();
  return [grid, values](Vec x) {
    return bicubic(*values, (x.x - grid.x(-1.5)) / grid.hx, (x.y - grid.y(0.5)) / grid.hy);
  };
}

/// By (4), whatever holds a velocity vanishes on the side walls. No cell shows that, as the
/// boundary layer is far thinner than a cell.
std::function<Tensor(Vec)> smooth(const Grid& grid, const std::function<CellArray(int, int)>& t) {
  return [xx = smooth(grid, t(0, 0), Parity{1, -1}), xy = smooth(grid, t(0, 1), Parity{-1, -1}),
          yy = smooth(grid, t(1, 1), Parity{1, -1})](Vec x) {
    return Tensor{xx(x), xy(x), yy(x)};
  };
}

std::function<Vec(Vec)> smooth(const Grid& grid, const CellArray& u, const CellArray& v) {
  return
      [along_x = smooth(grid, u, Parity{-1, -1}), along_y = smooth(grid, v, Parity{1, -1})](Vec x) {
        return Vec{along_x(x), along_y(x)};
      };
}

}  // namespace

Averages::Averages(const Statistics& statistics)
    : Averages(statistics.grid, whole_run(statistics)) {}

Averages::Averages(const Grid& grid, const Block& block)
    : grid_(grid), means_(block.integrals / block.duration) {}

CellArray Averages::mean(Moment moment) const {
  return means_.col(static_cast<int>(moment)).reshaped(grid_.nx, grid_.ny);
}

CellArray Averages::velocity(int i) const { return mean(i == 0 ? Moment::u : Moment::v); }

CellArray Averages::mean_Fv(int i) const { return mean(i == 0 ? Moment::Fu : Moment::Fv); }

CellArray Averages::mean_vv(int i, int j) const {
  return mean(i != j ? Moment::uv : i == 0 ? Moment::uu : Moment::vv);
}

CellArray Averages::mean_Fvv(int i, int j) const {
  return mean(i != j ? Moment::Fuv : i == 0 ? Moment::Fuu : Moment::Fvv);
}

// Each correlation comes from plain means: put v' = v - ⟨v⟩ by (13), multiply out, and average.

// ⟨v'_i v'_j⟩ = ⟨v_i v_j⟩ - ⟨v_i⟩⟨v_j⟩
CellArray Averages::covariance(int i, int j) const {
  return mean_vv(i, j) - velocity(i) * velocity(j);
}

// ⟨(F v_i)' (F v_j)'⟩ = ⟨F v_i v_j⟩ - ⟨F v_i⟩⟨F v_j⟩
CellArray Averages::liquid_covariance(int i, int j) const {
  return mean_Fvv(i, j) - mean_Fv(i) * mean_Fv(j);
}

// ⟨F' v'_i⟩ = ⟨F v_i⟩ - ⟨F⟩⟨v_i⟩
CellArray Averages::A(int i, double density_jump) const {
  return density_jump * (mean_Fv(i) - mean(Moment::F) * velocity(i));
}

// ⟨F v'_i v'_j⟩  = ⟨F v_i v_j⟩ - ⟨v_i⟩⟨F v_j⟩ - ⟨v_j⟩⟨F v_i⟩ + ⟨F⟩⟨v_i⟩⟨v_j⟩
// ⟨F' v'_i v'_j⟩ = ⟨F v'_i v'_j⟩ - reference ⟨v'_i v'_j⟩
CellArray Averages::B(int i, int j, double density_jump, const CellArray& reference) const {
  const CellArray v_i = velocity(i);
  const CellArray v_j = velocity(j);
  const CellArray with_whole_F =
      mean_Fvv(i, j) - v_i * mean_Fv(j) - v_j * mean_Fv(i) + mean(Moment::F) * v_i * v_j;
  const CellArray triple_correlation = with_whole_F - reference * covariance(i, j);
  return v_i * A(j, density_jump) + v_j * A(i, density_jump) + density_jump * triple_correlation;
}

MeanFields smooth_fields(const Averages& averages, double density_jump) {
  const Grid& grid = averages.grid();
  return {.fraction = smooth(grid, averages.mean(Moment::F), Parity{1, 1}),
          .covariance = smooth(grid, [&](int i, int j) { return averages.covariance(i, j); }),
          .liquid_covariance =
              smooth(grid, [&](int i, int j) { return averages.liquid_covariance(i, j); }),
          .velocity = smooth(grid, averages.velocity(0), averages.velocity(1)),
          .pressure = smooth(grid, averages.mean(Moment::p), Parity{1, 1}),
          .A = smooth(grid, averages.A(0, density_jump), averages.A(1, density_jump)),
          .B = smooth(grid, [&](int i, int j) {
            return averages.B(i, j, density_jump, averages.mean(Moment::F));
          })};
}

}  // namespace efs
