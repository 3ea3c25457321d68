// Appendix A 3, eq. (A18): the boundary form on a polygon.
//
// The derivative by the displacement of one node is ∫ ∇J ψ ds, where the hat function ψ is 1 at
// that node and falls linearly to 0 at its neighbours.
#include "paper/appendix/boundary_form.hpp"

#include "numerics/quadrature.hpp"
#include "paper/appendix/tangential_calculus.hpp"

namespace efs {
namespace {

// How many terms each line of the formula has.
constexpr int of_geometry = 3;
constexpr int of_phase = 4;
constexpr int of_flux = 3;
constexpr int of_flow = of_phase + 1 + of_flux;  // with the closure's term between them
using EdgeTerms = Eigen::Matrix<double, 2, of_flow>;

/// ∫ geometry ψ ds at each node, with a column for each of its three terms.
Eigen::MatrixX3d geometry_terms(const Curve& curve, const Eigen::ArrayXd& chi,
                                const Eigen::ArrayXd& kappa, double gamma) {
  Eigen::MatrixX3d terms(chi.size(), 3);
  terms << -gamma * laplace_beltrami(curve, chi), -gamma * kappa * kappa * chi,
      kappa * chi * chi / 2;
  terms = curve.node_lengths().asDiagonal() * terms;
  // The first term comes from -γ ∫ χ Δ_Γψ ds by two integrations by parts, which leave γ χ ∂ψ/∂s at
  // the lip, node 0. Only the ψ of node 1 has a slope there: it rises from 0 to 1 over edge 0.
  const double dpsi_ds = 1 / curve.length(0);
  terms(1, 0) += gamma * chi[0] * dpsi_ds;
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
EdgeTerms flow_terms(const Flow& direct, const Flow& adjoint, const SurfaceEdge& edge,
                     const Point& kappa_at_ends) {
  const EdgeElement local = direct.element(edge);
  const Point dpsi_ds = Point(-1, 1) / local.length;
  EdgeTerms integrals = EdgeTerms::Zero();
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
    const Eigen::RowVector4d jump = phase(edge.liquid_triangle) - phase(edge.gas_triangle);
    integrals.leftCols<of_phase>() += flow.psi * jump * ds;                   // [phase]
    integrals.col(of_phase) -= flow.psi * star.v.dot(f.by_x * local.n) * ds;  // -v*·(∂f/∂x) n
    integrals.rightCols<of_flux>() -= dpsi_ds * flux * ds;                    // ∂flux/∂s
  }
  return integrals;
}

}  // namespace

Matrix boundary_terms(const Iterate& iterate, const Vector& adjoint) {
  const Control& control = iterate.control;
  const Flow direct = iterate.flow();
  const Flow star = iterate.discretisation->solver.flow(iterate.mesh, adjoint);
  const Physics& physics = direct.problem.physics;

  Matrix terms(control.size(), of_geometry + of_flow);
  for (int c = 0; c < count(control.surface); ++c) {
    const Curve& curve = control.surface[c];
    const int first = control.first(c);            // among all free nodes, and among all edges
    const double chi_at_lip = iterate.chi[first];  // χ is known at free nodes: take the nearest
    const Vector chi = control.on_curve(c, iterate.chi, chi_at_lip);
    const Vector kappa = curve.curvature(physics.contact_angle);
    Matrix at_nodes = Matrix::Zero(chi.size(), terms.cols());
    at_nodes.leftCols<of_geometry>() = geometry_terms(curve, chi, kappa, physics.surface_tension);
    for (int e = 0; e < curve.edges(); ++e) {
      at_nodes.block<2, of_flow>(e, of_geometry) +=
          flow_terms(direct, star, direct.unknowns.surface_edges[first + e], kappa.segment<2>(e));
    }
    terms.middleRows(first, curve.edges()) = at_nodes.bottomRows(curve.edges());  // all but the lip
  }
  return terms;
}

}  // namespace efs
