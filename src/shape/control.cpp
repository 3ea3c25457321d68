#include "shape/control.hpp"

#include <algorithm>

namespace efs {
namespace {

/// Fills in the rates of one curve, whose node i is entry `first` + i - 1. Moving either end of
/// edge e turns and stretches it, which changes the angles and the lengths of both its nodes.
void differentiate_geometry(Control& control, int c, int first) {
  const Curve& curve = control.surface[c];
  const int n = curve.edges();
  auto angle_rates = control.kappa_rates.block(first, first, n, n);
  auto length_rates = control.length_rates.block(first, first, n, n);
  for (int e = 0; e < n; ++e) {
    for (int moved = std::max(e, 1); moved <= e + 1; ++moved) {
      const Point direction = control.directions.col(first + moved - 1);
      const Point edge_rate = moved == e ? Point(-direction) : direction;
      const double turning = curve.normal(e).dot(edge_rate) / curve.length(e);
      const double stretching = curve.tangent(e).dot(edge_rate);
      control.area_rates(first + moved - 1, c) +=
          curve.normal(e).dot(direction) * curve.length(e) / 2;
      angle_rates(e, moved - 1) += turning;
      length_rates(e, moved - 1) += stretching / 2;
      if (e == 0) continue;
      angle_rates(e - 1, moved - 1) -= turning;
      length_rates(e - 1, moved - 1) += stretching / 2;
    }
  }
}

}  // namespace

Control::Control(const Mesh& mesh, double contact_angle) : surface(mesh.surface()) {
  for (const std::vector<int>& nodes : mesh.curves) {
    vertices.insert(vertices.end(), nodes.begin() + 1, nodes.end());
  }
  directions.resize(2, size());
  lengths = kappa = position = Vector(size());
  membership = area_rates = Matrix::Zero(size(), count(surface));
  kappa_rates = length_rates = Matrix::Zero(size(), size());

  for (int c = 0, first = 0; c < count(surface); first += surface[c++].edges()) {
    const Curve& curve = surface[c];
    const int n = curve.edges();
    for (int i = 1; i <= n; ++i) {
      directions.col(first + i - 1) = i < n ? curve.node_normal(i) : Point(0, 1);
    }
    lengths.segment(first, n) = curve.node_lengths().tail(n);
    kappa.segment(first, n) = curve.curvature(contact_angle).tail(n);
    position.segment(first, n) = curve.arclength().tail(n) / curve.arclength()[n];
    membership.col(c).segment(first, n).setOnes();
    differentiate_geometry(*this, c, first);
  }
  // So far kappa_rates holds the rates of the angles, and κ = angle/length.
  kappa_rates -= kappa.asDiagonal() * length_rates;
  kappa_rates.array().colwise() /= lengths.array();

  Triplets entries;
  for (int k = 0; k < size(); ++k) {
    for (int d = 0; d < 2; ++d) entries.emplace_back(2 * vertices[k] + d, k, directions(d, k));
  }
  motions = sparse_matrix(mesh.vertices.size(), size(), entries);
}

Vector Control::on_curve(int c, const Vector& values, double at_lip) const {
  Vector result(surface[c].edges() + 1);
  result << at_lip, values.segment(c == 0 ? 0 : surface[0].edges(), surface[c].edges());
  return result;
}

Matrix Control::without_mean(const Matrix& values) const {
  Matrix result = values;
  for (const auto& on_this_curve : membership.colwise()) {
    const Vector weights = lengths.cwiseProduct(on_this_curve);
    result -= on_this_curve * (weights.transpose() * values / weights.sum());
  }
  return result;
}

Surface Control::displaced(const Vector& zeta) const {
  Surface result = surface;
  int k = 0;
  for (Curve& curve : result) {
    for (int i = 1; i <= curve.edges(); ++i, ++k) {
      curve.points.col(i) += zeta[k] * directions.col(k);
    }
  }
  return result;
}

double Control::longest_step(const Vector& zeta) const {
  double rate = 0;  // the fastest relative shrinking of a width or of a radius of curvature
  int k = 0;
  for (int c = 0; c < count(surface); ++c) {
    const Vector half_width = column_half_widths(surface, c);
    for (int i = 1; i <= surface[c].edges(); ++i, ++k) {
      rate = std::max({rate, std::abs(zeta[k]) / half_width[i], -zeta[k] * kappa[k]});
    }
  }
  return 0.5 / rate;
}

}  // namespace efs
