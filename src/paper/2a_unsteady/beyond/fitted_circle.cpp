#include "paper/2a_unsteady/beyond/fitted_circle.hpp"

#include <Eigen/LU>

namespace efs {
namespace {

/// The fit takes in segments up to so many cells away: about two on each side, for three unknowns.
constexpr int reach = 2;

/// The weight in the fit of a segment at x. It is smooth, so κ never jumps as the interface moves.
double weight_in_fit(const Segment& own, const Segment& other, const Point& x) {
  // A neighbour counts if the cosine between the two normals is above this (143°). That keeps the
  // far side of a small drop in the fit, and leaves out the other face of a thin film.
  constexpr double opposed_normals = -0.8;
  const double nearness = square(std::max(0.0, 1 - x.squaredNorm() / square(reach)));
  const double same_side = std::max(0.0, other.normal.dot(own.normal) - opposed_normals);
  return other.weight * nearness * same_side;
}

/// A segment cuts off the same area as its arc, on which |x|² is larger by this on average.
double bulge(const Segment& segment) { return square(segment.length) / 12; }

/// c₀, c₁ and c₂, from the normal equations.
Eigen::Vector3d fit_circle(const Segments& segments, const Segment& own) {
  constexpr double regularisation = 1e-6;  // so that a segment with no neighbours comes out flat
  Eigen::Matrix3d normal_equations = regularisation * Eigen::Matrix3d::Identity();
  Eigen::Vector3d right_side = Eigen::Vector3d::Zero();
  segments.for_each_near(own.cell, reach, [&](int n) {
    const Segment& other = segments[n];
    const Point x = other.middle - own.middle;
    const Eigen::Vector3d terms(1, cross(own.normal, x), x.squaredNorm() + bulge(other));
    const Eigen::Vector3d weighted = weight_in_fit(own, other, x) * terms;
    normal_equations += weighted * terms.transpose();
    right_side -= weighted * own.normal.dot(x);
  });
  return normal_equations.inverse() * right_side;
}

}  // namespace

double fitted_curvature(const Segments& segments, const Segment& own) {
  const Eigen::Vector3d c = fit_circle(segments, own);
  constexpr double least_discriminant = 1e-3;  // a fit to scattered segments may be no real circle
  const double root = std::sqrt(std::max(1 + c[1] * c[1] - 4 * c[0] * c[2], least_discriminant));

  // A circle cannot follow a zigzag from cell to cell, so tension would not flatten one. We add the
  // height by which the segment stands out of the circle, which does.
  const double stands_out = c[0] + c[2] * bulge(own);
  constexpr double sharpest_bend = 1;  // the grid cannot show a radius of less than one cell
  return std::clamp((2 * c[2] + stands_out) / root, -sharpest_bend, sharpest_bend);
}

Vector with_calm_slivers(const Segments& segments, const Vector& kappa) {
  constexpr double sliver_length = 0.08;     // in cells; a shorter segment has no weight of its own
  constexpr double neighbours_share = 0.01;  // so small that only a sliver feels its neighbours
  constexpr double least_weight = 1e-9;      // keeps the sum positive where there are only slivers
  Vector calm = kappa;
  for (int n = 0; n < segments.size(); ++n) {
    if (!segments[n].in_box) continue;
    double sum = 0;
    double weights = 0;
    segments.for_each_near(segments[n].cell, 1, [&](int other) {
      if (!segments[other].in_box) return;
      const double weight = std::max(segments[other].weight - sliver_length, least_weight) *
                            (other == n ? 1 : neighbours_share);
      sum += weight * kappa[other];
      weights += weight;
    });
    calm[n] = sum / weights;
  }
  return calm;
}

}  // namespace efs
