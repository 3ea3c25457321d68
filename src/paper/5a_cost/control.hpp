// Sec. V, eqs. (48) and (50): the surface as the control variable of the optimisation.
//
//   x ← x + ζ n
//
// The surface is a polygon, and the optimiser changes it by displacing each node along its normal
// by a distance ζ. The node at the lip, the edge of the inlet, is pinned. The others are called
// free, and the last of them slides up and down the wall.
//
// As a rule we solve the right half of the box, and the surface is one curve, c = 0. The whole box
// has a left curve too, c = 1, whose free nodes follow those of the right one in every vector.
#pragma once

#include "mesh/mesh.hpp"

namespace efs {

struct FreeNode {
  int curve;
  int index;  // along that curve, on which the lip is 0
};

/// The surface of a mesh as the optimiser sees it. Every vector has one entry for each free node.
struct Control {
  Control(const Mesh& mesh, double contact_angle);

  [[nodiscard]] int size() const { return count(nodes); }
  /// The entry of the first free node of curve c.
  [[nodiscard]] int first(int c) const { return c == 0 ? 0 : surface[0].free_nodes(); }
  /// The entries that belong to curve c, with the value `at_lip` for a lip.
  [[nodiscard]] Vector on_curve(int c, const Vector& values, double at_lip) const;
  /// The half-width of the column at each free node.
  [[nodiscard]] Vector half_widths() const;
  /// Takes off the mean over each curve. For χ, that is the constant C.
  [[nodiscard]] Matrix without_mean(const Matrix& values) const;
  /// The surface after the step x + ζ n of (50).
  [[nodiscard]] Surface displaced(const Vector& zeta) const;
  /// The longest multiple of ζ that neither closes the column nor folds a bend.
  [[nodiscard]] double longest_step(const Vector& zeta) const;

  Surface surface;
  std::vector<FreeNode> nodes;
  std::vector<int> vertices;  // their numbers in the mesh
  Points directions;          // in which they move
  Vector lengths;             // quadrature weights: ∫ f ds = lengths·f
  Vector kappa;  // the angle turned at a node over its length; at the wall, into the contact angle
  Vector position;       // s/L
  Matrix membership;     // (node, curve) is 1 if the node lies on the curve
  SparseMatrix motions;  // from ζ to the displacement of the mesh's vertices, zero off the surface
};

}  // namespace efs
