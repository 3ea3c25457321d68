#include "closure/transport/parabolas.hpp"

namespace efs {
namespace {

void add_once(std::vector<int>& list, int vertex) {
  if (std::ranges::count(list, vertex) == 0) list.push_back(vertex);
}

/// The matrix that turns the differences of a field at these offsets into ∂x, ∂y, ∂xx, ∂xy and ∂yy.
Matrix fit_weights(const Points& offsets) {
  constexpr double ridge = 1e-8;  // where the points cannot show a curvature, it is zero
  const double h = offsets.colwise().norm().minCoeff();
  Matrix powers(offsets.cols(), 5);
  Vector closeness(offsets.cols());
  for (int i = 0; i < offsets.cols(); ++i) {
    const Point d = offsets.col(i) / h;
    powers.row(i) << d.x(), d.y(), d.x() * d.x() / 2, d.x() * d.y(), d.y() * d.y() / 2;
    closeness[i] = 1 / square(d.squaredNorm());
  }
  const Matrix weighted = powers.transpose() * closeness.asDiagonal();
  Matrix normal = weighted.lazyProduct(powers);
  normal.diagonal().tail(3).array() += ridge;
  Matrix weights = solve_dense(normal, weighted) / h;
  weights.bottomRows(3) /= h;
  return weights;
}

}  // namespace

ParabolaFits::ParabolaFits(const Mesh& mesh)
    : vertices_(mesh.vertices),
      neighbours_(vertices_.cols()),
      stencils_(vertices_.cols()),
      weights_(vertices_.cols()) {
  for (int t = 0; t < count(mesh.triangles); ++t) {
    const Triangle& corners = mesh.triangles[t];
    for (int k = 0; k < 3 && mesh.is_liquid(t); ++k) {
      for (const int other : {1, 2}) add_once(neighbours_[corners[k]], corners[(k + other) % 3]);
    }
  }
  for (int v = 0; v < count(stencils_); ++v) {
    if (!is_liquid(v)) continue;
    for (const int neighbour : neighbours_[v]) {
      for (const int next : neighbours_[neighbour]) add_once(stencils_[v], next);
    }
    std::erase(stencils_[v], v);
    weights_[v] =
        fit_weights(vertices_(Eigen::indexing::all, stencils_[v]).colwise() - vertices_.col(v));
  }
}

std::vector<Parabola> ParabolaFits::through(const Vector& values) const {
  std::vector<Parabola> parabolas(values.size());
  for (int v = 0; v < count(values); ++v) {
    if (!is_liquid(v)) continue;
    Eigen::Matrix<double, 5, 1> c = Eigen::Matrix<double, 5, 1>::Zero();
    for (int i = 0; i < count(stencils_[v]); ++i)
      c += weights_[v].col(i) * (values[stencils_[v][i]] - values[v]);
    parabolas[v] = {values[v], c.head<2>(), Matrix2{{c[2], c[3]}, {c[3], c[4]}}};
  }
  return parabolas;
}

void ParabolaFits::limit(std::vector<Parabola>& parabolas) const {
  // A parabola may overshoot by this share of the field's whole range. A smooth peak between two
  // vertices needs less as the mesh is refined, so it is left alone.
  constexpr double slack = 0.005;
  double lowest = infinity;
  double highest = -infinity;
  for (int v = 0; v < count(parabolas); ++v) {
    if (!is_liquid(v)) continue;
    lowest = std::min(lowest, parabolas[v].value);
    highest = std::max(highest, parabolas[v].value);
  }
  for (int v = 0; v < count(parabolas); ++v) {
    Parabola& parabola = parabolas[v];
    double above = 0;
    double below = 0;
    for (const int other : neighbours_[v]) {
      above = std::max(above, parabolas[other].value - parabola.value);
      below = std::max(below, parabola.value - parabolas[other].value);
    }
    double share = 1;
    for (const int other : neighbours_[v]) {
      for (const double along : {0.5, 1.0}) {
        const double rise = parabola.rise(along * (vertices_.col(other) - vertices_.col(v)));
        const double room = (rise > 0 ? above : below) + slack * (highest - lowest);
        if (std::abs(rise) > room) share = std::min(share, room / std::abs(rise));
      }
    }
    parabola.gradient *= share;
    parabola.hessian *= share;
  }
}

}  // namespace efs
