// Sec. II C, eq. (26): the discrete equations R(state) = 0 on the whole mesh.
//
// The residual R is the weak form, summed over all triangles (bulk_terms.hpp) and all edges of the
// surface (surface_terms.hpp), with one row for each test function. Its Jacobian ∂R/∂state is the
// matrix of Newton's method, and the transpose of that is the matrix of the adjoint problem.
#pragma once

#include "paper/2c_steady/bulk_terms.hpp"
#include "paper/2c_steady/surface_terms.hpp"

namespace efs {

/// A view: its arguments must outlive it.
class Flow {
 public:
  Flow(const FlowProblem& its_problem, const Mesh& its_mesh, const Unknowns& its_unknowns,
       const Vector& its_state);

  /// The state holds the mean of the two phases' velocities, for which (26g) reads v·n = 0.
  /// By (26e) each element then adds this multiple of a n at its nodes on the surface.
  [[nodiscard]] double jump_sign(int triangle) const {
    return mesh.is_liquid(triangle) ? -0.5 : 0.5;
  }

  [[nodiscard]] Element element(int triangle) const;
  [[nodiscard]] EdgeElement element(const SurfaceEdge& edge) const { return {mesh, edge, state}; }
  /// The flow at a point of the mesh. For many points, keep a PointLocator.
  [[nodiscard]] FlowPoint at(const Point& x) const;
  [[nodiscard]] Barycentric barycentric(int triangle, const Point& x) const;

  /// R(state), zero in the rows of the fixed unknowns.
  [[nodiscard]] Vector residual() const;
  /// ∂R/∂state, the identity in the rows and columns of the fixed unknowns.
  [[nodiscard]] SparseMatrix jacobian() const;

  const FlowProblem& problem;
  const Mesh& mesh;
  const Unknowns& unknowns;
  const Vector& state;

 private:
  Points jump_;  // a n at every node; empty if a = 0
};

}  // namespace efs
