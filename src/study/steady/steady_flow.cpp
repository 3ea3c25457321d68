#include "study/steady/steady_flow.hpp"

namespace efs {
namespace {

/// The elements as triangles, without the nodes in the middles of their sides.
Mesh corner_mesh(const NodalFields& fields) {
  Mesh mesh;
  mesh.vertices = fields.points;
  mesh.triangles.reserve(fields.elements.size());
  for (const auto& nodes : fields.elements)
    mesh.triangles.push_back({nodes[0], nodes[1], nodes[2]});
  return mesh;
}

}  // namespace

SteadyFlow::SteadyFlow(NodalFields fields)
    : nodes_(std::move(fields)), locator_(corner_mesh(nodes_)) {}

Eigen::Vector3d SteadyFlow::at(const Point& x) const {
  const double side = locator_.box().left == 0 && x.x() < 0 ? -1 : 1;
  const std::optional<MeshLocation> found = locator_.locate({side * x.x(), x.y()});
  if (!found) return Eigen::Vector3d::Constant(unknown);

  const Eigen::Vector3d& L = found->barycentric;
  Eigen::Vector3d values = Eigen::Vector3d::Zero();
  for (int k = 0; k < 6; ++k) {
    const double phi = k < 3 ? L[k] * (2 * L[k] - 1) : 4 * L[k - 3] * L[(k + 1) % 3];
    const int node = nodes_.elements[found->triangle][k];
    values += phi * Eigen::Vector3d(side * nodes_.velocity(0, node), nodes_.velocity(1, node),
                                    nodes_.pressure[node]);
  }
  return values;
}

}  // namespace efs
