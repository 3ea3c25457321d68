// The control variable of (48): a displacement ζ of each surface node but the lips, curve by curve.
#pragma once

#include "mesh/mesh.hpp"

namespace efs {

/// The surface of a mesh as the optimiser sees it. Every vector has one entry for each free node.
struct Control {
  Control(const Mesh& mesh, double contact_angle);

  [[nodiscard]] int size() const { return count(vertices); }
  /// The entries that belong to curve c, with the value `at_lip` for a lip.
  [[nodiscard]] Vector on_curve(int c, const Vector& values, double at_lip) const;
  /// (52)-(53) with the plain L² product: takes off the mean over each curve.
  [[nodiscard]] Matrix without_mean(const Matrix& values) const;
  /// The surface after the step x + ζ n of (50).
  [[nodiscard]] Surface displaced(const Vector& zeta) const;
  /// The longest multiple of ζ that neither closes the column nor folds a bend.
  [[nodiscard]] double longest_step(const Vector& zeta) const;

  Surface surface;
  std::vector<int> vertices;  // in the mesh
  Points directions;          // n; upwards at the wall, and under rain
  Vector lengths;             // quadrature weights: ∫ f ds = lengths·f
  Vector kappa;
  Vector position;       // s/L
  Matrix membership;     // (node, curve) is 1 if the node lies on the curve
  Matrix area_rates;     // (node, curve): the derivative by ζ of the area under the curve
  Matrix kappa_rates;    // ∂κ/∂ζ, the discrete form of -Δ_Γ - κ²
  Matrix length_rates;   // ∂lengths/∂ζ, the discrete form of κ ds
  SparseMatrix motions;  // from ζ to the displacement of the mesh's vertices, zero off the surface
};

}  // namespace efs
