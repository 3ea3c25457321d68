// Not in the paper: what a closure's traction, stress and force, and the rain, add to the weak
// form. notes/adjoint.md derives their derivatives.
#pragma once

#include <span>

#include "paper/2c_steady/flow.hpp"

namespace efs {

/// A term of R, or its derivative by the unknowns of its element or by the vertices' coordinates.
enum class Part { residual, by_state, by_vertices };

struct ExtraTerm {
  std::span<const int> numbers;   // of its rows, and of the columns of Part::by_state
  std::span<const int> vertices;  // each has two columns of Part::by_vertices
  Matrix values;
};

/// S_xx, S_xy and S_yy.
inline Eigen::Vector3d strain(const Matrix2& grad_v) {
  return {grad_v(0, 0), (grad_v(0, 1) + grad_v(1, 0)) / 2, grad_v(1, 1)};
}

inline bool has_liquid_term(const Flow& flow, int triangle) {
  const Closure& closure = flow.problem.closure;
  return (closure.stress || closure.force) && flow.mesh.is_liquid(triangle);
}

/// ∫ τ(x, S) : ∇w - f(x, v)·w over one triangle of the liquid, for the closure's stress τ and its
/// force f.
ExtraTerm liquid_term(const Flow& flow, int triangle, Part part);

/// -∫ T·w over one edge of the surface, for the closure's traction T. T may read κ, so the term
/// depends on four vertices in a row.
ExtraTerm traction_term(const Flow& flow, const SurfaceEdge& edge, Part part);

/// All of them. The paper's problem has none.
inline std::vector<ExtraTerm> extra_terms(const Flow& flow, Part part) {
  const FlowProblem& problem = flow.problem;
  std::vector<ExtraTerm> terms;
  for (int t = 0; t < count(flow.mesh.triangles); ++t) {
    if (has_liquid_term(flow, t)) terms.push_back(liquid_term(flow, t, part));
  }
  for (const SurfaceEdge& edge : flow.unknowns.surface_edges) {
    if (problem.closure.traction) terms.push_back(traction_term(flow, edge, part));
    if (problem.rain.flow_rate == 0 || part != Part::residual) continue;
    // -∫ m q n_y ds. The nodes move only up and down under rain, so an edge keeps its flux.
    const Matrix2 ends = flow.element(edge).ends;
    const double flux = problem.rain.flux(ends(0, 0), ends(0, 1));
    terms.push_back({std::span(edge.numbers).last(2), {}, Point::Constant(-flux / 2)});
  }
  return terms;
}

}  // namespace efs
