#include "paper/2a_unsteady/beyond/multigrid.hpp"

#include <numeric>

namespace efs {
namespace {

/// The eigenvalues λ of the operator over its diagonal lie between 0 and 2. The waves that a grid
/// half as fine cannot hold have λ > ½, and a Jacobi sweep of weight ω multiplies them by 1 - ω λ.
/// Three sweeps damp them best if the 1/ω are the Chebyshev points of that interval.
constexpr float middle_eigenvalue = (2 + 0.5F) / 2;
constexpr float chebyshev_offset = (2 - 0.5F) / 2 * std::numbers::sqrt3_v<float> / 2;
constexpr std::array jacobi_weights{1 / (middle_eigenvalue + chebyshev_offset),
                                    1 / middle_eigenvalue,
                                    1 / (middle_eigenvalue - chebyshev_offset)};

/// A grid with no more cells than this each way is solved well enough by those sweeps.
constexpr int coarsest_cells = 3;

/// Pairs n cells from both ends; if n is odd, the middle group has one cell or three.
/// Returns where each group starts, then n.
std::vector<int> paired(int n) {
  std::vector<int> starts;
  for (int i = 0; i <= n; ++i) {
    if ((2 * i < n ? i : n - i) % 2 == 0) starts.push_back(i);
  }
  return starts;
}

/// Calls work(I, i) for each coarse cell I but the middle one, with the first i of its fine pair.
template <class Work>
void for_each_pair(int coarse_cells, int fine_cells, Work work) {
  const int middle = coarse_cells / 2;
  for (int I = 0; I < middle; ++I) work(I, 2 * I);
  for (int I = middle + 1; I < coarse_cells; ++I) work(I, fine_cells - 2 * (coarse_cells - I));
}

}  // namespace

Multigrid::Level::Level(const Grid& its_grid, std::array<std::vector<int>, 2> its_lines)
    : grid(its_grid), lines(std::move(its_lines)) {
  c[0] = c[1] = inverse_diagonal = x = b = work = Eigen::ArrayXf::Zero(grid.size());
}

void Multigrid::Level::relax(float weight) {
  const int north = grid.stride();
  grid.for_each(grid.flat(), [&](int k) {
    work[k] = x[k] + weight * inverse_diagonal[k] * (b[k] - outflow(c, x, k, north));
  });
  x.swap(work);
}

Multigrid::Multigrid(const Grid& grid) {
  std::array lines{std::vector<int>(grid.nx + 1), std::vector<int>(grid.ny + 1)};
  for (std::vector<int>& numbers : lines) std::iota(numbers.begin(), numbers.end(), 0);
  levels_.emplace_back(grid, lines);
  const auto cells = [&](int d) { return count(lines[d]) - 1; };
  while (std::max(cells(0), cells(1)) > coarsest_cells) {  // each pass about halves them
    const std::array starts{paired(cells(0)), paired(cells(1))};
    std::array<std::vector<int>, 2> parent;
    for (int d = 0; d < 2; ++d) {
      for (int i = 0; i < count(starts[d]); ++i) {
        lines[d][i] = lines[d][starts[d][i]];
        parent[d].resize(starts[d][i], i - 1);
      }
      lines[d].resize(starts[d].size());
    }
    levels_.emplace_back(Grid{.nx = cells(0), .ny = cells(1), .ghosts = 1}, lines);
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
    level.grid.for_each(level.grid.flat(), [&](int k) {
      const float sum =
          (level.c[0][k] + level.c[0][k + 1]) + (level.c[1][k] + level.c[1][k + north]);
      level.inverse_diagonal[k] = sum > 0 ? 1 / sum : 0;
    });
  }
}

void Multigrid::restrict_residual(Level& fine, Level& coarse) {
  const int north = fine.grid.stride();
  fine.grid.for_each(fine.grid.flat(),
                     [&](int k) { fine.work[k] = fine.b[k] - outflow(fine.c, fine.x, k, north); });
  const std::vector<int>& starts = coarse.starts[0];
  const int middle = coarse.grid.nx / 2;
  for (int J = 0; J < coarse.grid.ny; ++J) {
    const auto row = [&](int j) { return fine.work.segment(fine.grid.at(0, j), north); };
    auto rows = row(coarse.starts[1][J]);
    for (int j = coarse.starts[1][J] + 1; j < coarse.starts[1][J + 1]; ++j) rows += row(j);
    auto sums = coarse.b.segment(coarse.grid.at(0, J), coarse.grid.nx);
    for_each_pair(coarse.grid.nx, fine.grid.nx,
                  [&](int I, int i) { sums[I] = rows[i] + rows[i + 1]; });
    sums[middle] = rows.segment(starts[middle], starts[middle + 1] - starts[middle]).sum();
  }
}

void Multigrid::add_correction(const Level& coarse, Level& fine) {
  const int north = fine.grid.stride();
  auto spread = fine.work.segment(fine.grid.at(0, 0), north);
  spread.setZero();
  const std::vector<int>& starts = coarse.starts[0];
  const int middle = coarse.grid.nx / 2;
  for (int J = 0; J < coarse.grid.ny; ++J) {
    const float* coarse_row = &coarse.x[coarse.grid.at(0, J)];
    for_each_pair(coarse.grid.nx, fine.grid.nx,
                  [&](int I, int i) { spread[i] = spread[i + 1] = coarse_row[I]; });
    spread.segment(starts[middle], starts[middle + 1] - starts[middle]) = coarse_row[middle];
    for (int j = coarse.starts[1][J]; j < coarse.starts[1][J + 1]; ++j) {
      fine.x.segment(fine.grid.at(0, j), north) += spread;
    }
  }
}

void Multigrid::apply(const Field& residual, Field& correction) {
  levels_[0].b = residual.cast<float>();
  for (int l = 0; l < count(levels_); ++l) {
    Level& level = levels_[l];
    level.x = jacobi_weights[0] * level.inverse_diagonal * level.b;  // a sweep from zero
    for (int n = 1; n < count(jacobi_weights); ++n) level.relax(jacobi_weights[n]);
    if (l + 1 < count(levels_)) restrict_residual(level, levels_[l + 1]);
  }
  for (int l = count(levels_) - 1; l >= 0; --l) {
    if (l + 1 < count(levels_)) add_correction(levels_[l + 1], levels_[l]);
    for (const float weight : jacobi_weights) levels_[l].relax(weight);
  }
  correction = levels_[0].x.cast<double>();
}

}  // namespace efs
