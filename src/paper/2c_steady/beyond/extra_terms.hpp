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

/// All terms of the mesh and its surface. The paper's problem has none.
std::vector<ExtraTerm> extra_terms(const Flow& flow, Part part);

}  // namespace efs
