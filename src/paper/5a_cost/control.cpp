// Sec. V, eq. (50): the free nodes of the surface, and their displacement.
#include "paper/5a_cost/control.hpp"

namespace efs {

Control::Control(const Mesh& mesh, double contact_angle) : surface(mesh.surface()) {
  for (int c = 0; c < count(surface); ++c) {
    const std::vector<int>& nodes = mesh.curves[c];
    vertices.insert(vertices.end(), nodes.begin() + surface[c].first_free(), nodes.end());
  }
  directions.resize(2, size());
  lengths = kappa = position = Vector(size());
  membership = Matrix::Zero(size(), count(surface));
  for (int c = 0; c < count(surface); ++c) {
    const Curve& curve = surface[c];
    const int n = curve.free_nodes();
    for (int k = 0; k < n; ++k)
      directions.col(first(c) + k) = curve.direction(curve.first_free() + k);
    lengths.segment(first(c), n) = curve.node_lengths().tail(n);
    kappa.segment(first(c), n) = curve.curvature(contact_angle).tail(n);
    position.segment(first(c), n) = curve.position().tail(n);
    membership.col(c).segment(first(c), n).setOnes();
  }

  Triplets entries;
  for (int k = 0; k < size(); ++k) {
    for (int d = 0; d < 2; ++d) entries.emplace_back(2 * vertices[k] + d, k, directions(d, k));
  }
  motions = sparse_matrix(mesh.vertices.size(), size(), entries);
}

Vector Control::on_curve(int c, const Vector& values, double at_lip) const {
  const int n = surface[c].free_nodes();
  Vector result = Vector::Constant(surface[c].edges() + 1, at_lip);
  result.tail(n) = values.segment(first(c), n);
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
  return 0.5 / rate;  // so that each keeps half of its size at least
}

}  // namespace efs
