// Sec. V, eqs. (46)-(48): how wrong a trial surface is.
//
//   χ = Λ + γκ - C,   J = ½ ∫ χ² ds
//
// The direct problem gives Λ, the jump of the normal stress, with the pressure and the closure in
// it (2c_steady/surface_terms.hpp). On the effective surface, tension balances it. Our κ is
// positive on a drop; (46) has -γκ since the κ of (10) is negative there. So the residual χ
// measures what is left unbalanced, and the cost J is to be brought to zero. The gas is sealed in,
// so its pressure has a free constant, C. An Iterate is one trial surface together with its mesh,
// its flow, χ and J.
#pragma once

#include <memory>

#include "mesh/mesh_motion.hpp"
#include "paper/2c_steady/flow_solver.hpp"
#include "paper/5a_cost/control.hpp"

namespace efs {

/// Λ + γκ at the free nodes: χ, but for a constant on each curve.
Vector normal_stress_imbalance(const Flow& flow, const Control& control);

/// What stays the same from one meshing to the next.
struct Discretisation {
  Discretisation(const Mesh& mesh, const FlowProblem& problem);

  FlowSolver solver;
  MeshMotion motion;
  Vector fresh_spacing;  // of the surface's nodes, against the size field, when the mesh was new
  double fresh_angle;
};

struct Iterate {
  /// Computes χ and J from a solution of the direct problem.
  Iterate(std::shared_ptr<Discretisation> shared, Mesh its_mesh, Vector its_state);

  [[nodiscard]] Flow flow() const { return discretisation->solver.flow(mesh, state); }

  /// This mesh, moved to a surface with the same nodes.
  [[nodiscard]] Mesh mesh_moved_to(const Surface& surface) const;
  /// The flow on such a mesh, found from a guess of its state. Nothing if a triangle collapses or
  /// Newton's method diverges.
  [[nodiscard]] std::optional<Iterate> solved_on(const Mesh& moved, const Vector& guess) const;
  /// (50): this mesh after the displacement ζ, with the liquid's area restored exactly.
  [[nodiscard]] Mesh mesh_after_step(const Vector& zeta) const;
  /// Whether the mesh has lost its shape, or no longer suits its surface.
  [[nodiscard]] bool is_degraded() const;

  std::shared_ptr<Discretisation> discretisation;
  Mesh mesh;
  Vector state;
  Control control;
  Vector chi;   // at the free nodes
  double cost;  // J
};

/// The optimisation problem (48).
struct ShapeProblem {
  Problem parameters;
  Closure closure;

  /// Meshes the surface and solves the direct problem. Throws Failure.
  [[nodiscard]] Iterate meshed(const Surface& surface) const;
};

}  // namespace efs
