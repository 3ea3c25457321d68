#include "unsteady/curvature.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "unsteady/curvature_formulas.hpp"
#include "unsteady/plic.hpp"

namespace efs {
namespace {

/// A mixed cell, or a pure one that shares a face with the other fluid.
bool touches_interface(const Field& F, int k, int stride) {
  if (is_mixed(F[k])) return true;
  const double neighbours = F[k - 1] + F[k + 1] + F[k - stride] + F[k + stride];
  if (std::abs(neighbours - 4 * F[k]) < 0.5) return false;
  return std::ranges::any_of(std::array{-1, 1, -stride, stride}, [&](int step) {
    return std::abs(F[k + step] - F[k]) > 1 - 2 * trace_fraction;
  });
}

}  // namespace

Curvature::Curvature(const Grid& grid, Method method)
    : grid_(grid),
      method_(method),
      kappa_(grid.zeros()),
      known_(grid.zeros()),
      source_(grid.size()) {}

void Curvature::update(const Field& F) {
  for (const int k : interface_) kappa_[k] = known_[k] = 0;
  interface_.clear();
  gaps_.clear();
  for (int j = 0; j < grid_.ny; ++j) {
    for (int k = grid_.at(0, j); k < grid_.at(grid_.nx, j); ++k) {
      if (touches_interface(F, k, grid_.stride())) interface_.push_back(k);
    }
  }
  for (const int k : interface_) {
    const std::optional<double> kappa =
        method_ == Method::eq10 ? divergence_curvature(grid_, F, k) : height_curvature(grid_, F, k);
    kappa_[k] = kappa.value_or(0);
    known_[k] = kappa ? 1 : 0;
    source_[k] = kappa ? Source::heights : Source::other;
    if (!kappa) gaps_.emplace_back(k, 0);
  }
  if (method_ == Method::eq10) return;
  fill_gaps(F);
  balance_drops(F);
}

/// A cell without heights takes the mean of its neighbours that have them, or else the fit.
/// A speck or film that fills no cell by half has no shape to speak of, and keeps κ = 0.
void Curvature::fill_gaps(const Field& F) {
  for (auto& [k, kappa] : gaps_) {
    const auto around = [this, centre = k](const Field& field) {
      const int stride = grid_.stride();
      return Eigen::Array33d::Map(&field[centre - stride - 1], Eigen::OuterStride<>(stride));
    };
    if (around(known_).sum() > 0) {
      kappa = around(kappa_).sum() / around(known_).sum();
    } else if (around(F).minCoeff() < 0.5 && around(F).maxCoeff() > 0.5) {
      kappa = fitted_curvature(grid_, F, k);
    }
  }
  for (const auto& [k, kappa] : gaps_) {
    kappa_[k] = kappa;
    known_[k] = 1;
  }
}

/// Errors in κ must not drive anything. They would push a free drop about; and a drop of a cell or
/// two that clings to a wall cannot yield to them, and would pump the gas for ever.
void Curvature::balance_drops(const Field& F) {
  for (const int seed : interface_) {
    if (source_[seed] == Source::none) continue;
    bool on_wall = false;
    int with_heights = 0;
    piece_.clear();
    const auto join = [&](int k) {
      if (source_[k] == Source::none) return;
      with_heights += source_[k] == Source::heights ? 1 : 0;
      source_[k] = Source::none;
      piece_.push_back(k);
    };
    join(seed);
    for (int n = 0; n < count(piece_); ++n) {
      const auto [i, j] = grid_.cell(piece_[n]);
      on_wall = on_wall || i == 0 || j == 0 || i == grid_.nx - 1 || j == grid_.ny - 1;
      for (int step = 0; step < 9; ++step) join(grid_.at(i + step % 3 - 1, j + step / 3 - 1));
    }
    // Where heights are missing the error is large and local, and spreading it would do harm.
    if (!on_wall && with_heights == count(piece_)) cancel_net_force(F);
    if (on_wall && with_heights == 0) {
      for (const int k : piece_) kappa_[k] = 0;
    }
  }
}

/// ∮ κ n ds = 0 on a closed curve. Takes off κ the linear function that makes this hold for (9).
void Curvature::cancel_net_force(const Field& F) {
  const auto offset = [&](int k) {
    const auto [i, j] = grid_.cell(k);
    const auto [i0, j0] = grid_.cell(piece_[0]);
    return Point(i - i0, j - j0);
  };
  Point force = Point::Zero();
  Matrix2 force_by_slope = Matrix2::Zero();
  for (const int k : piece_) {
    Point n_ds = Point::Zero();  // on the cell's share of its four faces
    for (const Axis& axis : grid_.axes()) {
      for (const int side : {-1, 1}) {
        const int beyond = k + side * axis.along;
        n_ds[axis.index] += side * (F[k] - F[beyond]) / (1 + known_[beyond]);
      }
    }
    force += kappa_[k] * n_ds;
    force_by_slope += n_ds * offset(k).transpose();
  }
  if (force_by_slope.determinant() < 1) return;  // about the square of the area, in cells
  const Point slope = force_by_slope.inverse() * force;
  Point centre = Point::Zero();
  for (const int k : piece_) centre += offset(k) / count(piece_);
  for (const int k : piece_) kappa_[k] -= slope.dot(offset(k) - centre);
}

}  // namespace efs
