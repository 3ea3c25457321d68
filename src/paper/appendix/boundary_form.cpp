// Appendix A 3, eq. (A18), corrected: the shape gradient of J in its boundary form.
//
//   ∇J = geometry + [phase] - v*·(∂f/∂x) n + ∂flux/∂s,   where
//   geometry = -γ (Δ_Γ χ + κ² χ) + ½ κ χ²,
//   phase    = -ρ (v·∇v - g)·v* - σ t·∂v*/∂s + κ σ n·v* + σ* n·∂v/∂n,
//   flux     = Λ v*·t + Λ* v·t - v*·(∂f/∂n) t.
//
// This is the paper's result: the gradient needs only the direct and the adjoint flow (marked *) on
// the surface itself. [·] is the value in the liquid minus that in the gas, and f is the closure's
// term. notes/adjoint.md has the derivation. The derivative by the displacement of one node is
// ∫ ∇J ψ ds, where the hat function ψ is 1 at that node and falls linearly to 0 at its neighbours.
// The printed (A18) has γκ where γΔ_Γχ belongs, adds the two phases, and leaves out the pressure.
#include "numerics/quadrature.hpp"
#include "paper/appendix/adjoint.hpp"
#include "paper/appendix/tangential_calculus.hpp"

namespace efs {
namespace {

/// ∫ geometry ψ ds at each node, with a column for each of its three terms.
Eigen::MatrixX3d geometry_terms(const Curve& curve, const Eigen::ArrayXd& chi,
                                const Eigen::ArrayXd& kappa, double gamma) {
  Eigen::MatrixX3d terms(chi.size(), 3);
  terms << -gamma * laplace_beltrami(curve, chi), -gamma * kappa * kappa * chi,
      kappa * chi * chi / 2;
  terms = curve.node_lengths().asDiagonal() * terms;
  // The first term is -γ ∫ χ Δ_Γψ ds, integrated by parts twice. The lip is pinned, so ψ = 0 there,
  // but its slope is not: that leaves the end term γ χ ∂ψ/∂s, for the node beside the lip.
  terms(1, 0) += gamma * chi[0] / curve.length(0);
  return terms;
}

/// The four terms of `phase`, at the point x of an edge, in the triangle on one side of it.
Eigen::RowVector4d phase_terms(const Flow& direct, const Flow& adjoint, int triangle,
                               const EdgeElement& edge, const Point& x, double kappa) {
  const Barycentric L = direct.barycentric(triangle, x);
  const Element element = direct.element(triangle);
  const FlowPoint flow = element.at(L);
  const FlowPoint star = adjoint.element(triangle).at(L);
  const Point dv_star_ds = star.grad_v * edge.t;
  const Point dv_dn = flow.grad_v * edge.n;
  return {-inertia_less_weight(direct.problem, element.fluid, flow).dot(star.v),
          -(flow.sigma * edge.t).dot(dv_star_ds), kappa * (flow.sigma * edge.n).dot(star.v),
          (star.sigma * edge.n).dot(dv_dn)};
}

/// ∫ (∇J - geometry) ψ ds over one edge, for the ψ of its start and of its end, term by term.
/// By parts, ∂flux/∂s ψ becomes -flux ∂ψ/∂s.
Eigen::Matrix<double, 2, 8> flow_terms(const Flow& direct, const Flow& adjoint,
                                       const SurfaceEdge& edge, const Point& kappa_at_ends) {
  const EdgeElement local = direct.element(edge);
  const Point dpsi_ds = Point(-1, 1) / local.length;
  Eigen::Matrix<double, 2, 8> integrals = Eigen::Matrix<double, 2, 8>::Zero();
  for (const auto& [s, weight] : edge_rule) {
    const EdgeFlow flow = local.at(s);
    const EdgeFlow star = adjoint.element(edge).at(s);
    const Linearised f = closure_force(direct.problem, flow.x, local.n, flow.v);
    const auto phase = [&](int triangle) {
      return phase_terms(direct, adjoint, triangle, local, flow.x, kappa_at_ends.dot(flow.psi));
    };
    const Eigen::RowVector3d flux(flow.Lambda * star.v.dot(local.t),
                                  star.Lambda * flow.v.dot(local.t), -star.v.dot(f.by_n * local.t));
    const double ds = weight * local.length;
    integrals.leftCols<4>() +=
        flow.psi * (phase(edge.liquid_triangle) - phase(edge.gas_triangle)) * ds;
    integrals.col(4) -= flow.psi * star.v.dot(f.by_x * local.n) * ds;
    integrals.rightCols<3>() -= dpsi_ds * flux * ds;
  }
  return integrals;
}

}  // namespace

Matrix boundary_terms(const Iterate& iterate, const Vector& adjoint) {
  const Control& control = iterate.control;
  const Flow direct = iterate.flow();
  const Flow star = iterate.discretisation->solver.flow(iterate.mesh, adjoint);
  const Physics& physics = direct.problem.physics;

  Matrix terms(control.size(), 11);
  for (int c = 0; c < count(control.surface); ++c) {
    const Curve& curve = control.surface[c];
    const int first = control.first(c);  // among all free nodes, and among all edges
    const Vector chi =
        control.on_curve(c, iterate.chi, iterate.chi[first]);  // the lip has none of its own
    const Vector kappa = curve.curvature(physics.contact_angle);
    Matrix at_nodes = Matrix::Zero(chi.size(), terms.cols());
    at_nodes.leftCols<3>() = geometry_terms(curve, chi, kappa, physics.surface_tension);
    for (int e = 0; e < curve.edges(); ++e) {
      at_nodes.block<2, 8>(e, 3) +=
          flow_terms(direct, star, direct.unknowns.surface_edges[first + e], kappa.segment<2>(e));
    }
    terms.middleRows(first, curve.edges()) = at_nodes.bottomRows(curve.edges());  // all but the lip
  }
  return terms;
}

}  // namespace efs
