// Appendix A 2-3, eqs. (A10)-(A11): the rate δR of the weak form, and from it δJ.
#include "paper/appendix/volume_form.hpp"

#include "numerics/quadrature.hpp"
#include "paper/2c_steady/beyond/extra_terms.hpp"
#include "paper/appendix/beyond/jump_rates.hpp"
#include "paper/appendix/tangential_calculus.hpp"

namespace efs {
namespace {

/// δR on one triangle. Column k is for V = L e: the corner k/2, whose linear shape function is L,
/// moves along the unit vector e of the coordinate k%2. Then δ(dΩ) = ∇·V dΩ and δ(∇v) = -∇v ∇V.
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
      // Each factor of ρ (v·∇v - g)·w + σ : ∇w - q ∇·v changes in turn, and dΩ gives the div_V.
      const Point force_rate = div_V * force + element.fluid.density * grad_v_rate * point.v;
      const Matrix2 stress_rate = div_V * point.sigma + element.viscous_stress(grad_v_rate) -
                                  point.sigma * grad_V.transpose();  // σ : δ(∇w) = -σ ∇Vᵀ : ∇w
      const double divergence_rate = div_V * point.grad_v.trace() + grad_v_rate.trace();
      rates.col(k) +=
          weight * element.area * tested(point, L, force_rate, stress_rate, divergence_rate);
    }
  }
  return rates;
}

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

}  // namespace

void scatter_rates(const Unknowns& unknowns, std::span<const int> rows, std::span<const int> nodes,
                   const Eigen::Ref<const Matrix>& local, Triplets& entries) {
  for (int k = 0; k < local.cols(); ++k) {
    for (int i = 0; i < count(rows); ++i) {
      if (unknowns.fixed[rows[i]]) continue;
      entries.emplace_back(rows[i], 2 * nodes[k / 2] + k % 2, local(i, k));
    }
  }
}

SparseMatrix residual_by_vertices(const Flow& flow) {
  const Unknowns& unknowns = flow.unknowns;
  Triplets entries;
  entries.reserve(16 * 6 * flow.mesh.triangles.size());  // 15 x 6 each, and room for the surface
  for (int t = 0; t < count(flow.mesh.triangles); ++t) {
    scatter_rates(unknowns, unknowns.numbers[t], unknowns.nodes[t],
                  bulk_by_corners(flow.problem, flow.element(t)), entries);
  }
  for (const SurfaceEdge& edge : unknowns.surface_edges) {
    scatter_rates(unknowns, edge.numbers, edge.nodes,
                  surface_by_ends(flow.problem, flow.element(edge)), entries);
  }
  for (const ExtraTerm& term : extra_terms(flow, Part::by_vertices)) {
    scatter_rates(unknowns, term.numbers, term.vertices, term.values, entries);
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
