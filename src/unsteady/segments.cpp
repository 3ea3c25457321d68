#include "unsteady/segments.hpp"

#include <algorithm>

namespace efs {

void Segments::update(const Field& F) {
  all_.clear();
  const int north = grid_.stride();
  const auto largest_jump = [&](int k) {  // of F, across a face of the cell
    const auto jump = [&](int step) { return std::abs(F[k + step] - F[k]); };
    return std::max(std::max(jump(1), jump(-1)), std::max(jump(north), jump(-north)));
  };
  const Range range{-2, grid_.nx + 2, -2, grid_.ny + 2};
  grid_.for_each(range, [&](int k) {
    // The cell is mixed, or it is pure and lies against the other fluid.
    const double presence =
        std::max(std::min(F[k], 1 - F[k]), largest_jump(k) - (1 - 3 * trace_fraction));
    number_[k] = presence > trace_fraction ? 0 : -1;
  });

  const Point cell_size(1, grid_.hy / grid_.hx);
  for (int j = range.j0; j < range.j1; ++j) {
    for (int i = range.i0, k = grid_.at(i, j); i < range.i1; ++i, ++k) {
      if (number_[k] < 0) continue;
      const Line line = reconstruct(grid_, F, k);
      const auto [a, b] = line.ends();
      const double length = (b - a).cwiseProduct(cell_size).norm();
      number_[k] = size();
      all_.push_back({.cell = k,
                      .in_box = grid_.contains(i, j),
                      .line = line,
                      .middle = (Point(i + 0.5, j + 0.5) + (a + b) / 2).cwiseProduct(cell_size),
                      .normal = line.normal.cwiseQuotient(cell_size).normalized(),
                      .length = length,
                      .weight = std::max(length, 0.5 - 50 * (1 - largest_jump(k)))});
    }
  }
}

}  // namespace efs
