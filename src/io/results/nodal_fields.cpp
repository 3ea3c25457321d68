#include "io/results/nodal_fields.hpp"

#include <Eigen/SparseCholesky>

namespace efs {

NodalFields::NodalFields(const Flow& flow) : elements(flow.unknowns.nodes) {
  std::map<std::pair<int, int>, int> copies;  // by region and node
  for (int t = 0; t < count(elements); ++t) {
    for (int& node : elements[t]) {
      const auto [copy, is_new] = copies.try_emplace({flow.mesh.region[t], node}, count(copies));
      if (is_new) mesh_node.push_back(node);
      node = copy->second;
    }
  }
  points = velocity = Points(2, copies.size());
  pressure = vorticity = Vector::Zero(points.cols());
  region.resize(points.cols());
  Vector neighbours = Vector::Zero(points.cols());
  for (int t = 0; t < count(elements); ++t) {
    const Element element = flow.element(t);
    for (int k = 0; k < 6; ++k) {
      const Barycentric L =
          (Barycentric::Unit(k % 3) + Barycentric::Unit(k < 3 ? k : (k + 1) % 3)) / 2;
      const FlowPoint point = element.at(L);
      const int node = elements[t][k];
      points.col(node) = flow.mesh.corners(t) * L;
      velocity.col(node) = point.v;
      pressure[node] = element.pressure.dot(L);
      region[node] = flow.mesh.region[t];
      vorticity[node] += point.grad_v(1, 0) - point.grad_v(0, 1);
      ++neighbours[node];
    }
  }
  vorticity.array() /= neighbours.array();
}

std::vector<Triangle> NodalFields::linear_triangles() const {
  std::vector<Triangle> triangles;
  for (const auto& [a, b, c, ab, bc, ca] : elements) {
    triangles.insert(triangles.end(), {{a, ab, ca}, {b, bc, ab}, {c, ca, bc}, {ab, bc, ca}});
  }
  return triangles;
}

Vector stream_function(const NodalFields& fields) {
  // Along each edge, ψ should rise by the flux through it.
  const int nodes = std::ranges::max(fields.mesh_node) + 1;
  Triplets entries{{0, 0, 1}};
  Vector load = Vector::Zero(nodes);
  for (const Triangle& triangle : fields.linear_triangles()) {
    for (int k = 0; k < 3; ++k) {
      const int from = triangle[k];
      const int to = triangle[(k + 1) % 3];
      const double flux = cross(fields.velocity.col(from) + fields.velocity.col(to),
                                fields.points.col(to) - fields.points.col(from)) /
                          2;
      const int a = fields.mesh_node[from];
      const int b = fields.mesh_node[to];
      entries.insert(entries.end(), {{a, a, 1}, {b, b, 1}, {a, b, -1}, {b, a, -1}});
      load[a] -= flux;
      load[b] += flux;
    }
  }
  const Vector psi =
      Eigen::SimplicialLDLT<SparseMatrix>(sparse_matrix(nodes, nodes, entries)).solve(load);
  return psi(fields.mesh_node);
}

}  // namespace efs
