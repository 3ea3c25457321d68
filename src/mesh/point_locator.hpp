// Finds the triangle of a mesh that holds a point.
#pragma once

#include "mesh/bins.hpp"

namespace efs {

/// The barycentric coordinates of x in the triangle with these corners.
Eigen::Vector3d barycentric_coordinates(const Eigen::Matrix<double, 2, 3>& corners, const Point& x);

struct MeshLocation {
  int triangle;
  Eigen::Vector3d barycentric;
};

class PointLocator {
 public:
  /// Only the mesh's vertices and triangles are read. They must fill a box.
  explicit PointLocator(Mesh mesh);

  [[nodiscard]] const Box& box() const { return box_; }
  /// Nothing if x lies outside the box. Just outside, it gets the nearest triangle.
  [[nodiscard]] std::optional<MeshLocation> locate(const Point& x) const;

 private:
  Mesh mesh_;
  Box box_;
  Bins bins_;  // of the triangles
};

}  // namespace efs
