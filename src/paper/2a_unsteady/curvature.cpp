// Sec. II A, eq. (10): the curvature of each segment.
#include "paper/2a_unsteady/curvature.hpp"

#include "paper/2a_unsteady/beyond/fitted_circle.hpp"

namespace efs {
namespace {

/// (10), with the minus sign that (9) needs: κ = -∇·m, where m = ∇F/|∇F| lives on the corners.
double divergence_curvature(const Grid& grid, const Field& F, int k) {
  const int north = grid.stride();
  const auto m = [&](int c) -> Point {  // at the south-west corner of cell c
    return Point((F[c] + F[c - north] - F[c - 1] - F[c - 1 - north]) / grid.hx,
                 (F[c] + F[c - 1] - F[c - north] - F[c - 1 - north]) / grid.hy)
        .normalized();
  };
  const Point on_west = (m(k) + m(k + north)) / 2;
  const Point on_east = (m(k + 1) + m(k + north + 1)) / 2;
  const Point on_south = (m(k) + m(k + 1)) / 2;
  const Point on_north = (m(k + north) + m(k + north + 1)) / 2;
  return -((on_east - on_west).x() / grid.hx + (on_north - on_south).y() / grid.hy);
}

}  // namespace

Vector curvatures(const Grid& grid, const Field& F, const Segments& segments,
                  CurvatureMethod method) {
  Vector kappa = Vector::Zero(segments.size());
  for (int n = 0; n < segments.size(); ++n) {
    if (!segments[n].in_box) continue;
    kappa[n] = method == CurvatureMethod::eq10 ? divergence_curvature(grid, F, segments[n].cell)
                                               : fitted_curvature(segments, segments[n]) / grid.hx;
  }
  // Ours, with either method: a very short segment takes its neighbours' κ.
  return with_calm_slivers(segments, kappa);
}

}  // namespace efs
