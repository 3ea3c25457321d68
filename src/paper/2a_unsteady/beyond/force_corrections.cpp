#include "paper/2a_unsteady/beyond/force_corrections.hpp"

#include <numeric>

namespace efs {
namespace {

using Piece = std::vector<int>;  // the segments of one connected piece of the interface

/// By a flood fill. Each segment joins once at most.
Piece piece_around(const Segments& segments, int seed, std::vector<bool>& seen) {
  Piece piece;
  const auto join = [&](int n) {
    if (seen[n] || !segments[n].in_box) return;
    seen[n] = true;
    piece.push_back(n);
  };
  join(seed);
  for (int p = 0; p < count(piece); ++p) segments.for_each_near(segments[piece[p]].cell, 1, join);
  return piece;
}

/// Whether the piece touches the first and the last column of cells, and likewise the rows.
Eigen::Array<bool, 2, 2> walls_touched(const Grid& grid, const Segments& segments,
                                       const Piece& piece) {
  Eigen::Array<bool, 2, 2> touches = Eigen::Array<bool, 2, 2>::Zero();
  for (const int n : piece) {
    const auto [i, j] = grid.cell(segments[n].cell);
    touches =
        touches || Eigen::Array<bool, 2, 2>{{i == 0, i == grid.nx - 1}, {j == 0, j == grid.ny - 1}};
  }
  return touches;
}

void cancel_net_force(const Grid& grid, const std::vector<InterfaceFace*>& faces, int d) {
  double force = 0;
  double area = 0;  // ∮ x n ds, in cells
  double outline = 0;
  double centre = 0;
  for (const InterfaceFace* face : faces) {
    if (face->d != d) continue;
    force += face->force;
    area += face->line * face->dF;
    outline += std::abs(face->dF);
    centre += face->line * std::abs(face->dF);
  }
  // Area over outline is half the mean thickness. A piece under half a cell thick encloses too
  // little for the correction, which divides by its area.
  constexpr double least_half_thickness = 0.25;
  if (!(std::abs(area) > least_half_thickness * outline)) return;
  for (InterfaceFace* face : faces) {
    const double x_d = face->d == d ? face->line : grid.cell(face->k)[d] + 0.5;
    face->force -= force / area * (x_d - centre / outline) * face->dF;
  }
}

}  // namespace

void cancel_net_forces(const Grid& grid, const Segments& segments,
                       std::vector<InterfaceFace>& faces) {
  // The faces stand in the order of their segments; those of segment n start at first[n].
  std::vector<int> first(segments.size() + 1);
  for (const InterfaceFace& face : faces) ++first[face.segment + 1];
  std::partial_sum(first.begin(), first.end(), first.begin());

  std::vector<bool> seen(segments.size());
  std::vector<InterfaceFace*> own_faces;
  for (int seed = 0; seed < segments.size(); ++seed) {
    if (seen[seed]) continue;
    const Piece piece = piece_around(segments, seed, seen);
    const Eigen::Array<bool, 2, 2> touches = walls_touched(grid, segments, piece);
    if (touches.count() >= 2) continue;
    own_faces.clear();
    for (const int n : piece) {
      for (int f = first[n]; f < first[n + 1]; ++f) own_faces.push_back(&faces[f]);
    }
    for (int d = 0; d < 2; ++d) {
      if (!touches.row(d).any()) cancel_net_force(grid, own_faces, d);
    }
  }
}

}  // namespace efs
