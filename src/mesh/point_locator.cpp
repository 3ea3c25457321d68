#include "mesh/point_locator.hpp"

namespace efs {

Eigen::Vector3d barycentric_coordinates(const Eigen::Matrix<double, 2, 3>& corners,
                                        const Point& x) {
  const Eigen::Matrix<double, 2, 3> to = corners.colwise() - x;
  const Eigen::Vector3d areas(cross(to.col(1), to.col(2)), cross(to.col(2), to.col(0)),
                              cross(to.col(0), to.col(1)));
  return areas / areas.sum();
}

PointLocator::PointLocator(Mesh mesh)
    : mesh_(std::move(mesh)),
      box_(mesh_.bounds()),
      bins_(box_, 1 + static_cast<int>(std::sqrt(count(mesh_.triangles)))) {
  for (int t = 0; t < count(mesh_.triangles); ++t) {
    const Eigen::Matrix<double, 2, 3> corners = mesh_.corners(t);
    bins_.add(t, corners.rowwise().minCoeff(), corners.rowwise().maxCoeff());
  }
}

std::optional<MeshLocation> PointLocator::locate(const Point& x) const {
  // The margin allows for round-off, and for a box that a finite difference has changed.
  const double margin = 1e-5 * std::hypot(box_.right - box_.left, box_.top - box_.bottom);
  const bool is_inside = x.x() >= box_.left - margin && x.x() <= box_.right + margin &&
                         x.y() >= box_.bottom - margin && x.y() <= box_.top + margin;
  if (!is_inside) return std::nullopt;

  // The triangle that holds the point is the one whose least barycentric coordinate is largest.
  std::optional<MeshLocation> best;
  for (const int t : bins_.near(x)) {
    const Eigen::Vector3d L = barycentric_coordinates(mesh_.corners(t), x);
    if (!best || L.minCoeff() > best->barycentric.minCoeff()) best = MeshLocation{t, L};
  }
  return best;
}

}  // namespace efs
