// Appendix A 2-3, eqs. (A4)-(A6) and (A10)-(A11): the shape derivative of J in its volume form.
//
//   J' = ∫ γ χ κ' ds + ½ ∫ χ² (ds)' - U*·R'
//
// Let every point of the mesh move with a velocity V, and the nodal values with it. R' is the rate
// at which the weak form then changes, found term by term by the product rule. Nothing is
// integrated by parts, so this is the exact derivative of the J that we compute, on any mesh.

#include <span>

#include "numerics/quadrature.hpp"
#include "paper/2c_steady/beyond/extra_terms.hpp"
#include "paper/appendix/adjoint.hpp"
#include "paper/appendix/tangential_calculus.hpp"

namespace efs {
namespace {

/// With (dΩ)' = div V dΩ and (∇v)' = -∇v ∇V, for V along each coordinate of each corner.
Eigen::Matrix<double, 15, 6> bulk_by_corners(const FlowProblem& problem, const Element& element) {
  Eigen::Matrix<double, 15, 6> rates = Eigen::Matrix<double, 15, 6>::Zero();
  for (const auto& [barycentric, weight] : triangle_rule) {
    const Barycentric L(barycentric.data());
    const FlowPoint point = element.at(L);
    const Point force = inertia_less_weight(problem, element.fluid, point);
    for (int k = 0; k < 6; ++k) {
      const Matrix2 grad_V = Point::Unit(k % 2) * element.grad_L.col(k / 2).transpose();
      const double div_V = grad_V.trace();
      const Matrix2 grad_v_rate = -point.grad_v * grad_V;
      const Point force_rate = div_V * force + element.fluid.density * grad_v_rate * point.v;
      const Matrix2 stress_rate = div_V * point.sigma + element.viscous_stress(grad_v_rate) -
                                  point.sigma * grad_V.transpose();  // from (∇w)'
      const double divergence_rate = div_V * point.grad_v.trace() + grad_v_rate.trace();
      rates.col(k) +=
          weight * element.area * tested(point, L, force_rate, stress_rate, divergence_rate);
    }
  }
  return rates;
}

/// An edge whose end k/2 moves along the coordinate k%2.
struct EdgeMotion {
  EdgeMotion(const EdgeElement& edge, int k) : end(k / 2), direction(Point::Unit(k % 2)) {
    const Point dV_ds = (end == 0 ? -1 : 1) * direction / edge.length;
    stretch_rate = edge.t.dot(dV_ds);
    n_rate = -edge.n.dot(dV_ds) * edge.t;
  }
  /// The change of a closure term at a point of the edge.
  [[nodiscard]] Point rate(const Linearised& term, const EdgeFlow& point) const {
    return term.by_x * direction * point.psi[end] + term.by_n * n_rate;
  }

  int end;
  Point direction;
  double stretch_rate;  // (ds)' = div_Γ V ds
  Point n_rate;         // n' = -(∇_Γ V)ᵀ n
};

Eigen::Matrix<double, 8, 4> surface_by_ends(const FlowProblem& problem, const EdgeElement& edge) {
  Eigen::Matrix<double, 8, 4> rates = Eigen::Matrix<double, 8, 4>::Zero();
  for (const auto& [s, weight] : edge_rule) {
    const EdgeFlow point = edge.at(s);
    const Linearised f = closure_force(problem, point.x, edge.n, point.v);
    for (int k = 0; k < 4; ++k) {
      const EdgeMotion V(edge, k);
      const Point n_ds_rate = V.stretch_rate * edge.n + V.n_rate;
      const Point f_ds_rate = V.stretch_rate * f.value + V.rate(f, point);
      rates.col(k) += weight * edge.length *
                      tested(point, f_ds_rate - point.Lambda * n_ds_rate, point.v.dot(n_ds_rate));
    }
  }
  return rates;
}

/// Adds a local matrix whose columns are the coordinates of the first few `nodes`.
void scatter(const Unknowns& unknowns, std::span<const int> rows, std::span<const int> nodes,
             const Eigen::Ref<const Matrix>& local, Triplets& entries) {
  for (int k = 0; k < local.cols(); ++k) {
    for (int i = 0; i < count(rows); ++i) {
      if (unknowns.fixed[rows[i]]) continue;
      entries.emplace_back(rows[i], 2 * nodes[k / 2] + k % 2, local(i, k));
    }
  }
}

/// The jump a n of (26e) changes with the surface, and with it the velocity in each element.
SparseMatrix residual_through_jump(const Flow& flow) {
  Triplets by_jump;
  for (int t = 0; t < count(flow.mesh.triangles); ++t) {
    Matrix local = bulk_jacobian(flow.problem, flow.element(t));
    if (has_liquid_term(flow, t)) local += liquid_term(flow, t, Part::by_state).values;
    scatter(flow.unknowns, flow.unknowns.numbers[t], flow.unknowns.nodes[t],
            flow.jump_sign(t) * local.leftCols<12>(), by_jump);
  }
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

}  // namespace

SparseMatrix residual_by_vertices(const Flow& flow) {
  const Unknowns& unknowns = flow.unknowns;
  Triplets entries;
  entries.reserve(16 * 6 * flow.mesh.triangles.size());  // 15 x 6 each, and room for the surface
  for (int t = 0; t < count(flow.mesh.triangles); ++t) {
    scatter(unknowns, unknowns.numbers[t], unknowns.nodes[t],
            bulk_by_corners(flow.problem, flow.element(t)), entries);
  }
  for (const SurfaceEdge& edge : unknowns.surface_edges) {
    scatter(unknowns, edge.numbers, edge.nodes, surface_by_ends(flow.problem, flow.element(edge)),
            entries);
  }
  for (const ExtraTerm& term : extra_terms(flow, Part::by_vertices)) {
    scatter(unknowns, term.numbers, term.vertices, term.values, entries);
  }
  SparseMatrix rates = sparse_matrix(unknowns.size(), flow.mesh.vertices.size(), entries);
  if (flow.problem.closure.a) rates += residual_through_jump(flow);
  return rates;
}

Vector volume_derivative(const Iterate& iterate, const Vector& adjoint) {
  const Control& control = iterate.control;
  const ShapeRates rates = shape_rates(control);
  const Flow flow = iterate.flow();
  const double gamma = flow.problem.physics.surface_tension;

  const Vector through_curvature =
      gamma * rates.kappa.transpose() * control.lengths.cwiseProduct(iterate.chi);
  const Vector through_length = rates.lengths.transpose() * iterate.chi.cwiseAbs2() / 2;
  // The inner vertices follow the surface, so their part is credited to the nodes that move them.
  const Vector by_vertices = -(residual_by_vertices(flow).transpose() * adjoint);
  const Vector through_flow =
      control.motions.transpose() * iterate.discretisation->motion.pull_back(by_vertices);
  return through_curvature + through_length + through_flow;
}

}  // namespace efs
