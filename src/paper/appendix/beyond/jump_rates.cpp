#include "paper/appendix/beyond/jump_rates.hpp"

#include "paper/2c_steady/beyond/extra_terms.hpp"
#include "paper/appendix/volume_form.hpp"

namespace efs {

SparseMatrix residual_through_jump(const Flow& flow) {
  // ∂R/∂(a n) is ∓½ times an element's Jacobian by its 12 velocities.
  Triplets by_jump;
  for (int t = 0; t < count(flow.mesh.triangles); ++t) {
    Matrix local = bulk_jacobian(flow.problem, flow.element(t));
    if (has_liquid_term(flow, t)) local += liquid_term(flow, t, Part::by_state).values;
    scatter_rates(flow.unknowns, flow.unknowns.numbers[t], flow.unknowns.nodes[t],
                  flow.jump_sign(t) * local.leftCols<12>(), by_jump);
  }
  // ∂(a n)/∂X: each edge gives its nodes a share of its a n, which depends on both its ends.
  Triplets jump_rates;
  for (const SurfaceEdge& edge : flow.unknowns.surface_edges) {
    const EdgeElement local = flow.element(edge);
    for (const auto& [node, s, share] : jump_shares(flow.mesh, edge)) {
      const Linearised jump = velocity_jump(flow.problem, local.at(s).x, local.n);
      for (int k = 0; k < 4; ++k) {
        const Point rate = share * EdgeMotion(local, k).rate(jump, local.at(s));
        for (int d = 0; d < 2; ++d) jump_rates.emplace_back(2 * node + d, edge.numbers[k], rate[d]);
      }
    }
  }
  const int velocities = 2 * flow.unknowns.node_count;
  return sparse_matrix(flow.unknowns.size(), velocities, by_jump) *
         sparse_matrix(velocities, flow.mesh.vertices.size(), jump_rates);
}

}  // namespace efs
