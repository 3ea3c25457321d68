// The field x' of (A1): a displacement of the surface, extended linearly over the mesh.
#pragma once

#include <Eigen/SparseCholesky>

#include "mesh/mesh.hpp"

namespace efs {

/// Each component solves a Laplace equation in which small triangles are stiff. Vertices slide
/// along the side walls and the axis, and stay put on the lid and the floor.
/// Displacements are columns (x₀, y₀, x₁, y₁, ...) over all vertices.
class MeshMotion {
 public:
  explicit MeshMotion(const Mesh& mesh);

  /// Extends displacements that are zero off the surface.
  [[nodiscard]] Vector extend(const Vector& on_surface) const;
  /// The transpose: from derivatives by every vertex to derivatives by those on the surface.
  [[nodiscard]] Vector pull_back(const Vector& by_vertices) const;

 private:
  Eigen::SimplicialLDLT<SparseMatrix> free_;  // the stiffness among the free coordinates
  SparseMatrix coupling_;                     // between those and the given ones
};

}  // namespace efs
