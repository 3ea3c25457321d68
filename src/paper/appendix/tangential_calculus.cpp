// Appendix A 1, eqs. (A1)-(A6): the tangential calculus on a polygon.
#include "paper/appendix/tangential_calculus.hpp"

#include <algorithm>

namespace efs {

Vector tangential_derivative(const Curve& curve, const Vector& f) {
  Vector df_ds(curve.edges());
  for (int e = 0; e < curve.edges(); ++e) df_ds[e] = (f[e + 1] - f[e]) / curve.length(e);
  return df_ds;
}

Vector laplace_beltrami(const Curve& curve, const Vector& f) {
  const Vector df_ds = tangential_derivative(curve, f);
  Vector change = Vector::Zero(curve.edges() + 1);
  change.head(curve.edges()) += df_ds;
  change.tail(curve.edges()) -= df_ds;
  return change.cwiseQuotient(curve.node_lengths());
}

// Moving either end of an edge turns and stretches it. That changes the angles at both its ends, by
// opposite amounts, and the lengths of both, by half each. A lip neither moves nor has an entry.
ShapeRates::ShapeRates(const Control& control) {
  Matrix angles = lengths = Matrix::Zero(control.size(), control.size());
  area = Matrix::Zero(control.size(), count(control.surface));
  for (int c = 0; c < count(control.surface); ++c) {
    const Curve& curve = control.surface[c];
    const auto entry = [&](int node) { return control.first(c) + node - curve.first_free(); };
    for (int e = 0; e < curve.edges(); ++e) {
      const int first_end = std::max(e, curve.first_free());
      for (int moved = first_end; moved <= e + 1; ++moved) {
        const Point direction = curve.direction(moved);
        const Point edge_rate = moved == e ? Point(-direction) : direction;
        const double turning = curve.normal(e).dot(edge_rate) / curve.length(e);
        const double stretching = curve.tangent(e).dot(edge_rate);
        area(entry(moved), c) += curve.normal(e).dot(direction) * curve.length(e) / 2;
        for (int end = first_end; end <= e + 1; ++end) {
          angles(entry(end), entry(moved)) += end == e ? -turning : turning;
          lengths(entry(end), entry(moved)) += stretching / 2;
        }
      }
    }
  }
  kappa = angles - control.kappa.asDiagonal() * lengths;  // since κ = angle/length
  kappa.array().colwise() /= control.lengths.array();
}

}  // namespace efs
