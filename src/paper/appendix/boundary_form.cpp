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

double phase_terms(const Flow& direct, const Flow& adjoint, int triangle, const EdgeElement& edge,
                   const Point& x, double kappa) {
  const Barycentric L = direct.barycentric(triangle, x);
  const Element element = direct.element(triangle);
  const FlowPoint flow = element.at(L);
  const FlowPoint star = adjoint.element(triangle).at(L);
  const Point dv_star_ds = star.grad_v * edge.t;
  const Point dv_dn = flow.grad_v * edge.n;
  return -inertia_less_weight(direct.problem, element.fluid, flow).dot(star.v) -
         (flow.sigma * edge.t).dot(dv_star_ds) + kappa * (flow.sigma * edge.n).dot(star.v) +
         (star.sigma * edge.n).dot(dv_dn);
}

/// ∫ (∇J - geometry) ψ ds over one edge, for the ψ of its start and of its end.
/// By parts, ∂flux/∂s ψ becomes -flux ∂ψ/∂s.
Point flow_terms(const Flow& direct, const Flow& adjoint, const SurfaceEdge& edge,
                 const Point& kappa_at_ends) {
  const EdgeElement local = direct.element(edge);
  const Point dpsi_ds = Point(-1, 1) / local.length;
  Point integrals = Point::Zero();
  for (const auto& [s, weight] : edge_rule) {
    const EdgeFlow flow = local.at(s);
    const EdgeFlow star = adjoint.element(edge).at(s);
    const Linearised f = closure_force(direct.problem, flow.x, local.n, flow.v);
    const auto phase = [&](int triangle) {
      return phase_terms(direct, adjoint, triangle, local, flow.x, kappa_at_ends.dot(flow.psi));
    };
    const double phase_jump = phase(edge.liquid_triangle) - phase(edge.gas_triangle);
    const double moving_force = star.v.dot(f.by_x * local.n);
    const double flux = flow.Lambda * star.v.dot(local.t) + star.Lambda * flow.v.dot(local.t) -
                        star.v.dot(f.by_n * local.t);
    const double ds = weight * local.length;
    integrals += ((phase_jump - moving_force) * flow.psi - flux * dpsi_ds) * ds;
  }
  return integrals;
}

}  // namespace

Vector boundary_derivative(const Iterate& iterate, const Vector& adjoint) {
  const Control& control = iterate.control;
  const Flow direct = iterate.flow();
  const Flow star = iterate.discretisation->solver.flow(iterate.mesh, adjoint);
  const double gamma = direct.problem.physics.surface_tension;

  Vector derivative(control.size());
  for (int c = 0; c < count(control.surface); ++c) {
    const Curve& curve = control.surface[c];
    const int first = control.first(c);  // among all free nodes, and among all edges
    // χ = 0 at the pinned lip supplies the end term that integrating by parts leaves there.
    const Eigen::ArrayXd chi = control.on_curve(c, iterate.chi, 0);
    const Eigen::ArrayXd kappa = curve.curvature(direct.problem.physics.contact_angle);
    const Vector geometry = -gamma * (laplace_beltrami(curve, chi).array() + kappa * kappa * chi) +
                            kappa * chi * chi / 2;
    Vector at_nodes = curve.node_lengths().cwiseProduct(geometry);
    for (int e = 0; e < curve.edges(); ++e) {
      at_nodes.segment<2>(e) +=
          flow_terms(direct, star, direct.unknowns.surface_edges[first + e], kappa.segment<2>(e));
    }
    derivative.segment(first, curve.edges()) = at_nodes.tail(curve.edges());  // all but the lip
  }
  return derivative;
}

}  // namespace efs
