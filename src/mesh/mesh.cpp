#include "mesh/mesh.hpp"

namespace efs {

double Mesh::area(int triangle) const {
  const auto x = corners(triangle);
  return cross(x.col(1) - x.col(0), x.col(2) - x.col(0)) / 2;
}

double Mesh::least_angle() const {
  double sine = 1;
  for (const auto& [a, b, c] : triangles) {
    sine = std::min(sine, least_sine(vertices.col(a), vertices.col(b), vertices.col(c)));
  }
  return vertices.allFinite() ? std::asin(sine) * 180 / pi : -90;
}

Box Mesh::bounds() const {
  return {vertices.row(0).minCoeff(), vertices.row(0).maxCoeff(), vertices.row(1).minCoeff(),
          vertices.row(1).maxCoeff()};
}

Surface Mesh::surface() const {
  Surface result;
  for (const std::vector<int>& nodes : curves) {
    result.push_back({vertices(Eigen::indexing::all, nodes), curve_side(count(result))});
    if (const double lid = bounds().top; vertices(1, nodes[0]) < lid) result.back().open_to = lid;
  }
  return result;
}

double least_sine(const Point& a, const Point& b, const Point& c) {
  const double ab = (b - a).squaredNorm();
  const double bc = (c - b).squaredNorm();
  const double ca = (a - c).squaredNorm();
  return cross(b - a, c - a) / std::sqrt(std::max({ab * bc, bc * ca, ca * ab}));
}

Mesh grid_mesh(const Vector& x, const Vector& y) {
  Mesh mesh;
  const int nx = count(x);
  mesh.vertices.resize(2, x.size() * y.size());
  for (int j = 0; j < count(y); ++j) {
    for (int i = 0; i < nx; ++i) {
      const int k = j * nx + i;
      mesh.vertices.col(k) = Point(x[i], y[j]);
      if (i == 0 || j == 0) continue;
      mesh.triangles.push_back({k - nx - 1, k - nx, k});
      mesh.triangles.push_back({k - nx - 1, k, k - 1});
    }
  }
  mesh.region.assign(mesh.triangles.size(), 0);
  return mesh;
}

}  // namespace efs
