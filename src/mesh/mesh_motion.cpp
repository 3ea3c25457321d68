#include "mesh/mesh_motion.hpp"

namespace efs {

MeshMotion::MeshMotion(const Mesh& mesh) {
  const Box box = mesh.bounds();
  Eigen::Array<bool, 2, Eigen::Dynamic> given(2, mesh.vertices.cols());
  for (int v = 0; v < given.cols(); ++v) {
    const Point p = mesh.vertices.col(v);
    given(1, v) = p.y() == box.bottom || p.y() == box.top;
    given(0, v) = given(1, v) || p.x() == box.left || p.x() == box.right;
  }
  for (const std::vector<int>& nodes : mesh.curves) given(Eigen::indexing::all, nodes) = true;

  Triplets free;
  Triplets coupling;
  for (int t = 0; t < count(mesh.triangles); ++t) {
    const auto x = mesh.corners(t);
    Eigen::Matrix<double, 2, 3> opposite;
    opposite << x.col(2) - x.col(1), x.col(0) - x.col(2), x.col(1) - x.col(0);
    const Eigen::Matrix3d stiffness = opposite.transpose() * opposite / square(mesh.area(t));
    for (int i = 0; i < 6; ++i) {
      const int row = 2 * mesh.triangles[t][i / 2] + i % 2;
      if (given(row)) continue;
      for (int b = 0; b < 3; ++b) {
        const int column = 2 * mesh.triangles[t][b] + i % 2;
        (given(column) ? coupling : free).emplace_back(row, column, stiffness(i / 2, b));
      }
    }
  }
  for (int k = 0; k < given.size(); ++k) {
    if (given(k)) free.emplace_back(k, k, 1);
  }
  free_.compute(sparse_matrix(given.size(), given.size(), free));
  coupling_ = sparse_matrix(given.size(), given.size(), coupling);
}

Vector MeshMotion::extend(const Vector& on_surface) const {
  const Vector load = coupling_ * on_surface;
  return on_surface - Vector(free_.solve(load));
}

Vector MeshMotion::pull_back(const Vector& by_vertices) const {
  const Vector response = free_.solve(by_vertices);
  return by_vertices - coupling_.transpose() * response;
}

}  // namespace efs
