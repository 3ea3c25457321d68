// Sec. II A: the staggered (MAC) grid on which eq. (11) is solved.
//
// The volume fraction F and the pressure p belong to the centre of a cell, and each component of
// the velocity to the face that it crosses. Divergences and pressure gradients are then plain
// differences. Every field is one flat array that includes ghost cells behind the walls, so one
// index k names a cell, its west and south faces, and its south-west corner (notes/cell.svg).
#pragma once

#include "numerics/types.hpp"

namespace efs {

using Field = Eigen::ArrayXd;

/// velocity[0][k] is u on the west face of cell k; velocity[1][k] is v on its south face.
using FaceField = std::array<Field, 2>;

/// A direction of the grid, so that one formula serves x and y.
struct Axis {
  int index;   // 0 for x, 1 for y
  int along;   // from k to the next cell in this direction
  int across;  // and in the other
  double h;
  double h_across;
};

/// The cells (i, j) with i0 <= i < i1 and j0 <= j < j1.
struct Range {
  int i0, i1, j0, j1;
};

struct Grid {
  int nx = 0;
  int ny = 0;
  double hx = 1;
  double hy = 1;
  int ghosts = 3;  // layers beyond each wall

  /// Each row starts at a multiple of this, as vector instructions like.
  static constexpr int alignment = 16;

  /// From a row to the next: its cells and ghosts, which `& -alignment` rounds to such a multiple.
  [[nodiscard]] int stride() const { return (nx + 2 * ghosts + alignment - 1) & -alignment; }
  [[nodiscard]] int size() const { return at(0, ny + ghosts); }
  [[nodiscard]] int at(int i, int j) const { return alignment + (j + ghosts) * stride() + i; }
  /// (i, j) of the index k.
  [[nodiscard]] std::array<int, 2> cell(int k) const {
    const int offset = k - at(-ghosts, -ghosts);
    return {offset % stride() - ghosts, offset / stride() - ghosts};
  }
  [[nodiscard]] bool contains(int i, int j) const { return i >= 0 && i < nx && j >= 0 && j < ny; }
  /// The positions of the grid lines: x from the axis, y from the floor.
  [[nodiscard]] double x(double i) const { return (i - nx / 2.0) * hx; }
  [[nodiscard]] double y(double j) const { return j * hy; }

  [[nodiscard]] std::array<Axis, 2> axes() const {
    return {{{0, 1, stride(), hx, hy}, {1, stride(), 1, hy, hx}}};
  }
  [[nodiscard]] Range cells() const { return {0, nx, 0, ny}; }
  [[nodiscard]] Range corners() const { return {0, nx + 1, 0, ny + 1}; }
  [[nodiscard]] Range faces(const Axis& a) const { return {0, nx + 1 - a.index, 0, ny + a.index}; }
  [[nodiscard]] Range inner_faces(const Axis& a) const { return {1 - a.index, nx, a.index, ny}; }
  /// The cells and all that lies between their rows, as one long row, which vectorises best.
  [[nodiscard]] Range flat() const { return {0, stride() * ny, 0, 1}; }

  [[nodiscard]] Field zeros() const { return Field::Zero(size()); }
  /// The field without its ghosts, as an nx by ny array.
  [[nodiscard]] auto interior(const Field& field, int shift = 0) const {
    return Eigen::ArrayXXd::Map(&field[at(0, 0) + shift], nx, ny, Eigen::OuterStride<>(stride()));
  }

  /// Calls work(k) over the range. The calls must not depend on each other: they are vectorised.
  template <class Work>
  void for_each(Range range, Work work) const {
    for (int j = range.j0; j < range.j1; ++j) {
      const int end = at(range.i1, j);
#pragma omp simd
      for (int k = at(range.i0, j); k < end; ++k) work(k);
    }
  }
};

/// One component of a face field at the cell centres, as an nx by ny array.
inline auto centred(const Grid& grid, const FaceField& velocity, int d) {
  return (grid.interior(velocity[d]) + grid.interior(velocity[d], grid.axes()[d].along)) / 2;
}

}  // namespace efs
