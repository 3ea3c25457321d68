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
  for (int j = range.j0; j < range.j1; ++j) {
    // Most rows lie wholly in one fluid, with their neighbours.
    const auto rows = F.segment(grid_.at(range.i0 - 1, j - 1), 3 * north);
    const auto block =
        Eigen::ArrayXXd::Map(rows.data(), grid_.nx + 6, 3, Eigen::OuterStride<>(north));
    if (block.maxCoeff() <= trace_fraction || block.minCoeff() >= 1 - trace_fraction) continue;
    for (int i = range.i0, k = grid_.at(i, j); i < range.i1; ++i, ++k) {
      if (!is_mixed(F[k]) && largest_jump(k) <= 1 - 2 * trace_fraction) continue;
      const Line line = reconstruct(grid_, F, k);
      const auto [a, b] = line.ends();
      const double length = (b - a).cwiseProduct(cell_size).norm();
      number_[k] = size();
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
