// Sec. II A, eq. (9): finds the cells that the interface passes through.
#include "paper/2a_unsteady/segments.hpp"

namespace efs {
namespace {

/// An interface that lies on a face is shared by the two cells there, so each gets half the weight.
constexpr double weight_on_face = 0.5;
/// That weight fades to nothing as the interface moves 1 % of a cell off the face. It must not
/// jump, or κ would.
constexpr double fading_rate = weight_on_face / 0.01;

}  // namespace

void Segments::update(const Field& F) {
  for (const Segment& segment : all_) number_[segment.cell] = -1;
  all_.clear();
  const int north = grid_.stride();
  const auto largest_jump = [&](int k) {  // of F, across a face of the cell
    const auto jump = [&](int step) { return std::abs(F[k + step] - F[k]); };
    return std::max(std::max(jump(1), jump(-1)), std::max(jump(north), jump(-north)));
  };
  const Range range{-2, grid_.nx + 2, -2, grid_.ny + 2};
  const Point cell_size(1, grid_.hy / grid_.hx);
  // For speed, skip a row if it and its two neighbours are all gas, or all liquid.
  const auto range_of_F = [&](int j) {
    const auto row = F.segment(grid_.at(range.i0 - 1, j), range.i1 - range.i0 + 2);
    return Point(row.minCoeff(), row.maxCoeff());
  };
  Point here = range_of_F(range.j0 - 1);
  Point above = range_of_F(range.j0);
  for (int j = range.j0; j < range.j1; ++j) {
    const Point below = std::exchange(here, std::exchange(above, range_of_F(j + 1)));
    if (std::max({below[1], here[1], above[1]}) <= trace_fraction) continue;
    if (std::min({below[0], here[0], above[0]}) >= 1 - trace_fraction) continue;
    for (int i = range.i0, k = grid_.at(i, j); i < range.i1; ++i, ++k) {
      // A pure cell has a segment only if the interface lies on its face, where F jumps by 1.
      if (!is_mixed(F[k]) && largest_jump(k) <= 1 - 2 * trace_fraction) continue;
      const Line line = reconstruct(grid_, F, k);
      const auto [a, b] = line.ends();
      const double length = (b - a).cwiseProduct(cell_size).norm();
      number_[k] = size();
      // The line's own coordinates make the cell a unit square; `cell_size` undoes that.
      all_.push_back(
          {.cell = k,
           .in_box = grid_.contains(i, j),
           .line = line,
           .middle = (Point(i + 0.5, j + 0.5) + (a + b) / 2).cwiseProduct(cell_size),
           .normal = line.normal.cwiseQuotient(cell_size).normalized(),
           .length = length,
           .weight = std::max(length, weight_on_face - fading_rate * (1 - largest_jump(k)))});
    }
  }
}

}  // namespace efs
