// Sec. II A, eq. (10): the curvature by the paper's formula, and by a fitted circle.
#include "paper/2a_unsteady/curvature.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

namespace efs {
namespace {

/// The fit takes in segments up to so many cells away: about two on each side, for three unknowns.
constexpr int reach = 2;
/// Added to the fit's diagonal, so that a segment with no neighbours comes out flat.
constexpr double regularisation = 1e-6;
/// A neighbour counts if the cosine between the two normals is above this (143°). That keeps the
/// far side of a small drop in the fit, and leaves out the other face of a thin film.
constexpr double opposed_normals = -0.8;
/// A fit to scattered segments may be no real circle. This keeps the root below positive.
constexpr double least_discriminant = 1e-3;
/// The grid cannot show a circle whose radius is less than one cell.
constexpr double sharpest_bend = 1;
/// A segment shorter than this, in cells, is a sliver in the corner of its cell.
constexpr double sliver_length = 0.08;
/// The weight of a neighbour's κ beside a segment's own: so small that only a sliver feels it.
constexpr double neighbours_share = 0.01;
/// Keeps the sum of the weights positive where there are only slivers.
constexpr double least_weight = 1e-9;

/// κ times the cell's width. With x from the segment's middle, and t and n its tangent and normal,
/// least squares fit the circle  -n·x = c₀ + c₁ t·x + c₂ |x|²  to the middles of its neighbours.
/// The weights are smooth, so κ never jumps as the interface moves.
double fitted_curvature(const Segments& segments, const Segment& own) {
  // A segment cuts off the same area as its arc, on which |x|² is larger by this on average.
  const auto bulge = [](const Segment& segment) { return square(segment.length) / 12; };
  Eigen::Matrix3d normal_equations = regularisation * Eigen::Matrix3d::Identity();
  Eigen::Vector3d right_side = Eigen::Vector3d::Zero();
  segments.for_each_near(own.cell, reach, [&](int n) {
    const Segment& other = segments[n];
    const Point x = other.middle - own.middle;
    const double nearness = square(std::max(0.0, 1 - x.squaredNorm() / square(reach)));
    const double same_side = std::max(0.0, other.normal.dot(own.normal) - opposed_normals);
    const Eigen::Vector3d terms(1, cross(own.normal, x), x.squaredNorm() + bulge(other));
    const Eigen::Vector3d weighted = other.weight * nearness * same_side * terms;
    normal_equations += weighted * terms.transpose();
    right_side -= weighted * own.normal.dot(x);
  });
  const Eigen::Vector3d c = normal_equations.inverse() * right_side;

  // The circle, whose κ is 2c₂/scale, cannot follow a zigzag from cell to cell, so tension would
  // not flatten one. We add the height by which the segment stands out of the circle, which does.
  const double stands_out = c[0] + c[2] * bulge(own);
  const double scale = std::sqrt(std::max(1 + c[1] * c[1] - 4 * c[0] * c[2], least_discriminant));
  return std::clamp((2 * c[2] + stands_out) / scale, -sharpest_bend, sharpest_bend);
}

/// (10), with the minus sign that (9) needs: κ = -∇·m, where m = ∇F/|∇F| lives on the corners.
double divergence_curvature(const Grid& grid, const Field& F, int k) {
  const int north = grid.stride();
  const auto m = [&](int c) -> Point {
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
  Vector own = Vector::Zero(segments.size());
  for (int n = 0; n < segments.size(); ++n) {
    if (!segments[n].in_box) continue;
    own[n] = method == CurvatureMethod::eq10 ? divergence_curvature(grid, F, segments[n].cell)
                                             : fitted_curvature(segments, segments[n]) / grid.hx;
  }
  // The flow cannot move a sliver in the corner of a cell without its neighbours, so a κ of its own
  // would never come to rest. It takes their mean, which hardly changes a longer segment.
  Vector kappa = own;
  for (int n = 0; n < segments.size(); ++n) {
    if (!segments[n].in_box) continue;
    double sum = 0;
    double weights = 0;
    segments.for_each_near(segments[n].cell, 1, [&](int other) {
      if (!segments[other].in_box) return;
      const double weight = std::max(segments[other].weight - sliver_length, least_weight) *
                            (other == n ? 1 : neighbours_share);
      sum += weight * own[other];
      weights += weight;
    });
    kappa[n] = sum / weights;
  }
  return kappa;
}

}  // namespace efs
