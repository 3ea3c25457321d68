#include "unsteady/multigrid.hpp"

#include <numeric>
#include <utility>

#include "numerics/types.hpp"

namespace efs {
namespace {

/// Two Jacobi sweeps with these (Chebyshev) weights damp the upper three quarters of the spectrum.
constexpr std::array<float, 2> jacobi_weights{0.5617F, 1.3895F};

/// Pairs n cells from both ends; if n is odd, the middle group has one cell or three.
/// Returns where each group starts, then n.
std::vector<int> paired(int n) {
  std::vector<int> starts;
  for (int i = 0; i <= n; ++i) {
    if ((2 * i < n ? i : n - i) % 2 == 0) starts.push_back(i);
  }
  return starts;
}

}  // namespace

Multigrid::Level::Level(const Grid& its_grid, std::array<std::vector<int>, 2> its_lines)
    : grid(its_grid), lines(std::move(its_lines)) {
  c[0] = c[1] = inverse_diagonal = x = b = work = Eigen::ArrayXf::Zero(grid.size());
}

void Multigrid::Level::relax(float weight) {
  const int north = grid.stride();
  for_each_flat(grid, [&](int k) {
    work[k] = x[k] + weight * inverse_diagonal[k] * (b[k] - outflow(c, x, k, north));
  });
  x.swap(work);
}

Multigrid::Multigrid(const Grid& grid) {
  std::array lines{std::vector<int>(grid.nx + 1), std::vector<int>(grid.ny + 1)};
  for (std::vector<int>& numbers : lines) std::iota(numbers.begin(), numbers.end(), 0);
  levels_.emplace_back(grid, lines);
  while (count(lines[0]) > 4 || count(lines[1]) > 4) {  // each pass about halves them
    const std::array starts{paired(count(lines[0]) - 1), paired(count(lines[1]) - 1)};
    std::array<std::vector<int>, 2> parent;
    for (int d = 0; d < 2; ++d) {
      for (int i = 0; i < count(starts[d]); ++i) {
        lines[d][i] = lines[d][starts[d][i]];
        parent[d].resize(starts[d][i], i - 1);
      }
      lines[d].resize(starts[d].size());
    }
    levels_.emplace_back(Grid{count(lines[0]) - 1, count(lines[1]) - 1, 1, 1, 1}, lines);
    levels_.back().starts = starts;
    levels_.back().parent = parent;
  }
}

/// A coarse face conducts like the fine faces on it side by side, over the longer distance.
void Multigrid::coarsen(const Level& fine, Level& coarse) {
  for (const Axis& axis : coarse.grid.axes()) {
    const int d = axis.index;
    const Axis fine_axis = fine.grid.axes()[d];
    coarse.c[d].setZero();
    for (int face = 1; face + 1 < count(coarse.lines[d]); ++face) {
      const int fine_face = coarse.starts[d][face];
      const float nearness =
          static_cast<float>(fine.lines[d][fine_face + 1] - fine.lines[d][fine_face - 1]) /
          static_cast<float>(coarse.lines[d][face + 1] - coarse.lines[d][face - 1]);
      const int to = coarse.grid.at(0, 0) + face * axis.along;
      const int from = fine.grid.at(0, 0) + fine_face * fine_axis.along;
      for (int n = 0; n < count(coarse.parent[1 - d]); ++n) {
        coarse.c[d][to + coarse.parent[1 - d][n] * axis.across] +=
            nearness * fine.c[d][from + n * fine_axis.across];
      }
    }
  }
}

void Multigrid::set_conductances(const FaceField& c) {
  for (int d = 0; d < 2; ++d) levels_[0].c[d] = c[d].cast<float>();
  for (int l = 0; l < count(levels_); ++l) {
    Level& level = levels_[l];
    if (l > 0) coarsen(levels_[l - 1], level);
    const int north = level.grid.stride();
    for_each_flat(level.grid, [&](int k) {
      const float sum =
          (level.c[0][k] + level.c[0][k + 1]) + (level.c[1][k] + level.c[1][k + north]);
      level.inverse_diagonal[k] = sum > 0 ? 1 / sum : 0;
    });
  }
}

void Multigrid::restrict_residual(Level& fine, Level& coarse) {
  const int north = fine.grid.stride();
  for_each_flat(fine.grid,
                [&](int k) { fine.work[k] = fine.b[k] - outflow(fine.c, fine.x, k, north); });
  const std::vector<int>& starts = coarse.starts[0];
  for (int J = 0; J < coarse.grid.ny; ++J) {
    const auto row = [&](int j) { return fine.work.segment(fine.grid.at(0, j), fine.grid.nx); };
    auto rows = row(coarse.starts[1][J]);
    for (int j = coarse.starts[1][J] + 1; j < coarse.starts[1][J + 1]; ++j) rows += row(j);
    for (int I = 0; I < coarse.grid.nx; ++I) {
      const int i = starts[I];
      const int cells = starts[I + 1] - i;
      coarse.b[coarse.grid.at(I, J)] =
          cells == 2 ? rows[i] + rows[i + 1] : rows.segment(i, cells).sum();
    }
  }
}

void Multigrid::add_correction(const Level& coarse, Level& fine) {
  for (int J = 0; J < coarse.grid.ny; ++J) {
    auto spread = fine.work.segment(fine.grid.at(0, 0), fine.grid.nx);
    const float* coarse_row = &coarse.x[coarse.grid.at(0, J)];
    for (int i = 0; i < fine.grid.nx; ++i) spread[i] = coarse_row[coarse.parent[0][i]];
    for (int j = coarse.starts[1][J]; j < coarse.starts[1][J + 1]; ++j) {
      fine.x.segment(fine.grid.at(0, j), fine.grid.nx) += spread;
    }
  }
}

void Multigrid::apply(const Field& residual, Field& correction) {
  levels_[0].b = residual.cast<float>();
  for (int l = 0; l < count(levels_); ++l) {
    Level& level = levels_[l];
    level.x = jacobi_weights[0] * level.inverse_diagonal * level.b;  // a sweep from zero
    level.relax(jacobi_weights[1]);
    if (l + 1 < count(levels_)) restrict_residual(level, levels_[l + 1]);
  }
  for (int l = count(levels_) - 1; l >= 0; --l) {
    if (l + 1 < count(levels_)) add_correction(levels_[l + 1], levels_[l]);
    levels_[l].relax(jacobi_weights[1]);
    levels_[l].relax(jacobi_weights[0]);
  }
  correction = levels_[0].x.cast<double>();
}

}  // namespace efs
