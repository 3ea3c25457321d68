#include "shape/control.hpp"

#include <algorithm>

namespace efs {
namespace {

/// Fills in the rates of one curve, whose free nodes are the entries from `first` on. Moving either
/// end of an edge turns and stretches it. That changes the angles at both its ends, by opposite
/// amounts, and the lengths of both, by half each. A lip neither moves nor has an entry.
void differentiate_geometry(Control& control, int c, int first) {
  const Curve& curve = control.surface[c];
  const auto entry = [&](int node) { return first + node - curve.first_free(); };
  for (int e = 0; e < curve.edges(); ++e) {
    const int first_end = std::max(e, curve.first_free());
    for (int moved = first_end; moved <= e + 1; ++moved) {
      const Point direction = control.directions.col(entry(moved));
      const Point edge_rate = moved == e ? Point(-direction) : direction;
      const double turning = curve.normal(e).dot(edge_rate) / curve.length(e);
      const double stretching = curve.tangent(e).dot(edge_rate);
      control.area_rates(entry(moved), c) += curve.normal(e).dot(direction) * curve.length(e) / 2;
      for (int end = first_end; end <= e + 1; ++end) {
        control.kappa_rates(entry(end), entry(moved)) += end == e ? -turning : turning;
        control.length_rates(entry(end), entry(moved)) += stretching / 2;
      }
    }
  }
}

}  // namespace

Control::Control(const Mesh& mesh, double contact_angle) : surface(mesh.surface()) {
  for (int c = 0; c < count(surface); ++c) {
    const std::vector<int>& nodes = mesh.curves[c];
    vertices.insert(vertices.end(), nodes.begin() + surface[c].first_free(), nodes.end());
  }
  directions = Point(0, 1).replicate(1, size());
  lengths = kappa = position = Vector(size());
  membership = area_rates = Matrix::Zero(size(), count(surface));
  kappa_rates = length_rates = Matrix::Zero(size(), size());

  for (int c = 0, first = 0; c < count(surface); first += surface[c++].free_nodes()) {
    const Curve& curve = surface[c];
    const int n = curve.free_nodes();
    for (int i = 1; curve.has_lip() && i < curve.edges(); ++i) {
      directions.col(first + i - 1) = curve.node_normal(i);
    }
    lengths.segment(first, n) = curve.node_lengths().tail(n);
    kappa.segment(first, n) = curve.curvature(contact_angle).tail(n);
    position.segment(first, n) = curve.arclength().tail(n) / curve.arclength()[curve.edges()];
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
  const int n = surface[c].free_nodes();
  Vector result = Vector::Constant(surface[c].edges() + 1, at_lip);
  result.tail(n) = values.segment(c == 0 ? 0 : surface[0].free_nodes(), n);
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
    for (int i = curve.first_free(); i <= curve.edges(); ++i, ++k) {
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
    for (int i = surface[c].first_free(); i <= surface[c].edges(); ++i, ++k) {
      rate = std::max({rate, std::abs(zeta[k]) / half_width[i], -zeta[k] * kappa[k]});
    }
  }
  return 0.5 / rate;
}

}  // namespace efs
