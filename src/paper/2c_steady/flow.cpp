// Sec. II C, eq. (26): assembles the residual and its Jacobian.
#include "paper/2c_steady/flow.hpp"

#include "mesh/point_locator.hpp"
#include "paper/2c_steady/beyond/extra_terms.hpp"

namespace efs {

Flow::Flow(const FlowProblem& its_problem, const Mesh& its_mesh, const Unknowns& its_unknowns,
           const Vector& its_state)
    : problem(its_problem), mesh(its_mesh), unknowns(its_unknowns), state(its_state) {
  if (!problem.closure.a) return;
  jump_ = Points::Zero(2, unknowns.node_count);
  for (const SurfaceEdge& edge : unknowns.surface_edges) {
    const EdgeElement local = element(edge);
    for (const auto& [node, s, share] : jump_shares(mesh, edge)) {
      jump_.col(node) += share * velocity_jump(problem, local.at(s).x, local.n).value;
    }
  }
}

Element Flow::element(int triangle) const {
  const bool liquid = mesh.is_liquid(triangle);
  Element local(mesh.corners(triangle), liquid, problem.fluid(liquid));
  const BulkVector values = state(unknowns.numbers[triangle]);
  local.velocity = Eigen::Matrix<double, 2, 6>::Map(values.data());
  local.pressure = values.tail<3>();
  if (jump_.size() > 0) {
    local.velocity += jump_sign(triangle) * jump_(Eigen::indexing::all, unknowns.nodes[triangle]);
  }
  return local;
}

Barycentric Flow::barycentric(int triangle, const Point& x) const {
  return barycentric_coordinates(mesh.corners(triangle), x);
}

FlowPoint Flow::at(const Point& x) const {
  const std::optional<MeshLocation> found = PointLocator(mesh).locate(x);
  if (!found) throw Failure("the point lies outside the mesh");
  return element(found->triangle).at(found->barycentric);
}

Vector Flow::residual() const {
  Vector sum = Vector::Zero(unknowns.size());
  const auto add = [&](const auto& numbers, const auto& local) {
    for (int i = 0; i < count(numbers); ++i) {
      if (!unknowns.fixed[numbers[i]]) sum[numbers[i]] += local(i);
    }
  };
  for (int t = 0; t < count(mesh.triangles); ++t) {
    add(unknowns.numbers[t], bulk_residual(problem, element(t)));
  }
  for (const SurfaceEdge& edge : unknowns.surface_edges) {
    add(edge.numbers, surface_residual(problem, element(edge)));
  }
  for (const ExtraTerm& term : extra_terms(*this, Part::residual)) add(term.numbers, term.values);
  return sum;
}

SparseMatrix Flow::jacobian() const {
  Triplets entries;
  entries.reserve(16 * 15 * mesh.triangles.size());  // 15 x 15 each, and room for the surface
  const auto add = [&](const auto& numbers, const auto& local) {
    for (int j = 0; j < count(numbers); ++j) {
      for (int i = 0; i < count(numbers); ++i) {
        if (unknowns.fixed[numbers[i]] || unknowns.fixed[numbers[j]]) continue;
        entries.emplace_back(numbers[i], numbers[j], local(i, j));
      }
    }
  };
  for (int t = 0; t < count(mesh.triangles); ++t) {
    add(unknowns.numbers[t], bulk_jacobian(problem, element(t)));
  }
  for (const SurfaceEdge& edge : unknowns.surface_edges) {
    add(edge.numbers, surface_jacobian(problem, element(edge)));
  }
  for (const ExtraTerm& term : extra_terms(*this, Part::by_state)) add(term.numbers, term.values);
  for (int k = 0; k < unknowns.size(); ++k) {
    if (unknowns.fixed[k]) entries.emplace_back(k, k, 1);
  }
  return sparse_matrix(unknowns.size(), unknowns.size(), entries);
}

}  // namespace efs
