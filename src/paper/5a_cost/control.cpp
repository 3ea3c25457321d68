// Sec. V, eq. (50): the free nodes of the surface, and their displacement.
#include "paper/5a_cost/control.hpp"

namespace efs {
namespace {

/// `of_curve(c)` has a value for every node of the curve c. This keeps those of the free nodes.
template <class Function>
Vector at_free_nodes(const Control& control, Function of_curve) {
  Vector values(control.size());
  for (int c = 0; c < count(control.surface); ++c) {
    const int n = control.surface[c].free_nodes();
    values.segment(control.first(c), n) = of_curve(c).tail(n);
  }
  return values;
}

}  // namespace

Control::Control(const Mesh& mesh, double contact_angle) : surface(mesh.surface()) {
  for (int c = 0; c < count(surface); ++c) {
    for (int i = surface[c].first_free(); i <= surface[c].edges(); ++i) nodes.push_back({c, i});
  }
  lengths = at_free_nodes(*this, [&](int c) { return surface[c].node_lengths(); });
  kappa = at_free_nodes(*this, [&](int c) { return surface[c].curvature(contact_angle); });
  position = at_free_nodes(*this, [&](int c) { return surface[c].position(); });

  directions.resize(2, size());
  membership = Matrix::Zero(size(), count(surface));
  // Free node k moves its vertex v of the mesh by ζ_k times its direction. So column k of `motions`
  // holds that direction, in the rows 2v and 2v + 1, which are the vertex's x and y.
  Triplets entries;
  for (int k = 0; k < size(); ++k) {
    const auto [c, i] = nodes[k];
    vertices.push_back(mesh.curves[c][i]);
    directions.col(k) = surface[c].direction(i);
    membership(k, c) = 1;
    for (int d = 0; d < 2; ++d) entries.emplace_back(2 * vertices[k] + d, k, directions(d, k));
  }
  motions = sparse_matrix(mesh.vertices.size(), size(), entries);
}

Vector Control::half_widths() const {
  return at_free_nodes(*this, [&](int c) { return column_half_widths(surface, c); });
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
    const Vector weights = lengths.cwiseProduct(on_this_curve);  // the mean is ∫ f ds / ∫ ds
    result -= on_this_curve * (weights.transpose() * values / weights.sum());
  }
  return result;
}

Surface Control::displaced(const Vector& zeta) const {
  Surface result = surface;
  for (int k = 0; k < size(); ++k) {
    result[nodes[k].curve].points.col(nodes[k].index) += zeta[k] * directions.col(k);
  }
  return result;
}

double Control::longest_step(const Vector& zeta) const {
  double rate = 0;  // the fastest relative shrinking of a width or of a radius of curvature
  const Vector h = half_widths();
  for (int k = 0; k < size(); ++k) {
    const double of_width = std::abs(zeta[k]) / h[k];
    const double of_radius = -zeta[k] * kappa[k];  // the radius 1/κ becomes 1/κ + ζ
    rate = std::max({rate, of_width, of_radius});
  }
  return 0.5 / rate;  // so that each keeps half of its size at least
}

}  // namespace efs
