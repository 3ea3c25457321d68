// The flow at the nodes, for pictures and files.
#pragma once

#include "paper/2c_steady/flow.hpp"

namespace efs {

/// Each phase has its own copy of the nodes on the surface, where p and ∇v jump.
struct NodalFields {
  explicit NodalFields(const Flow& flow);

  /// Each element cut in four.
  [[nodiscard]] std::vector<Triangle> linear_triangles() const;

  std::vector<std::array<int, 6>> elements;
  Points points;
  Points velocity;
  Vector pressure;
  Vector vorticity;  // the mean over the elements around each node
  std::vector<std::pair<std::string, Vector>> transported;  // a closure's fields; 0 in the gas
  Eigen::VectorXi region;
  std::vector<int> mesh_node;
};

/// ψ with (u, v) = (∂ψ/∂y, -∂ψ/∂x) in the least-squares sense, and 0 at the bottom left corner.
Vector stream_function(const NodalFields& fields);

}  // namespace efs
