// Appendix A 2-3, eqs. (A4)-(A6) and (A10)-(A11): the shape derivative of J in its volume form.
//
//   δJ = ∫ γ χ δκ ds + ½ ∫ χ² δ(ds) - U*·δR
//
// Let every point of the mesh move with a velocity V, and the nodal values with it. δR is the rate
// at which the weak form then changes, found term by term by the product rule. Nothing is
// integrated by parts, so this is the exact derivative of the J that we compute, on any mesh.
#pragma once

#include <span>

#include "paper/5a_cost/iterate.hpp"

namespace efs {

/// ∂J/∂ζ at each free node.
Vector volume_derivative(const Iterate& iterate, const Vector& adjoint);

/// ∂R/∂X: one column for each coordinate X of each vertex.
SparseMatrix residual_by_vertices(const Flow& flow);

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
  double stretch_rate;  // δ(ds) = div_Γ V ds
  Point n_rate;         // δn = -(∇_Γ V)ᵀ n
};

/// Adds an element's matrix, whose columns are x and y of the first few `nodes`, to the `entries`.
void scatter_rates(const Unknowns& unknowns, std::span<const int> rows, std::span<const int> nodes,
                   const Eigen::Ref<const Matrix>& local, Triplets& entries);

}  // namespace efs
