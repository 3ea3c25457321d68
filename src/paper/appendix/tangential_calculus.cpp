// Appendix A 1 and A 2, eqs. (A1)-(A6): the tangential calculus on a polygon.
#include "paper/appendix/tangential_calculus.hpp"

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

// Column k of a matrix is what it makes of the hat function that is 1 at node k, and 0 elsewhere.
Matrix laplace_beltrami_matrix(const Control& control) {
  Matrix matrix = Matrix::Zero(control.size(), control.size());
  for (int k = 0; k < control.size(); ++k) {
    const auto [c, i] = control.nodes[k];
    const Curve& curve = control.surface[c];
    const Vector hat = Vector::Unit(curve.edges() + 1, i);
    const int n = curve.free_nodes();
    matrix.col(k).segment(control.first(c), n) = laplace_beltrami(curve, hat).tail(n);
  }
  return matrix;
}

namespace {

/// The rates of one curve, for all its nodes. Column j is the effect of ζ at node j alone.
ShapeRates rates_of(const Curve& curve, const Vector& kappa) {
  const int nodes = curve.edges() + 1;
  Matrix dtheta = Matrix::Zero(nodes, nodes);  // δ of the turning angles
  Matrix dl = Matrix::Zero(nodes, nodes);
  Vector darea = Vector::Zero(nodes);
  for (int e = 0; e < curve.edges(); ++e) {
    for (const int j : {e, e + 1}) {  // the end of the edge that moves
      const Point d = curve.direction(j);
      const Point chord_rate = j == e ? Point(-d) : d;                        // δc
      const double stretch = curve.tangent(e).dot(chord_rate);                // δ|c|
      const double turn = curve.normal(e).dot(chord_rate) / curve.length(e);  // δα
      dtheta.col(j).segment<2>(e) += Point(-turn, turn);  // at the edge's start and at its end
      dl.col(j).segment<2>(e) += Point(stretch, stretch) / 2;
      darea[j] += curve.normal(e).dot(d) * curve.length(e) / 2;
    }
  }
  const Vector over_length = curve.node_lengths().cwiseInverse();
  return {over_length.asDiagonal() * (dtheta - kappa.asDiagonal() * dl), dl, darea};
}

}  // namespace

ShapeRates shape_rates(const Control& control) {
  const Matrix zero = Matrix::Zero(control.size(), control.size());
  ShapeRates all{zero, zero, zero.leftCols(count(control.surface))};
  for (int c = 0; c < count(control.surface); ++c) {
    const ShapeRates one = rates_of(control.surface[c], control.on_curve(c, control.kappa, 0));
    const int first = control.first(c);
    const int n = control.surface[c].free_nodes();  // a lip neither moves nor has an entry
    all.kappa.block(first, first, n, n) = one.kappa.bottomRightCorner(n, n);
    all.lengths.block(first, first, n, n) = one.lengths.bottomRightCorner(n, n);
    all.area.col(c).segment(first, n) = one.area.bottomRows(n);
  }
  return all;
}

}  // namespace efs
