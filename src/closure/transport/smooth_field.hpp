// Not in the paper: a smooth function from values at the liquid's vertices.
#pragma once

#include <memory>

#include "efs/real.hpp"
#include "mesh/mesh.hpp"

namespace efs {

/// Shepard's interpolation: each vertex has a parabola, and those of the nearby vertices are
/// blended. That is of third order, its slope of second, and it has no kink at the surface.
/// A vertex in the gas continues the nearest one in the liquid, for an edge's length.
class SmoothFields {
 public:
  explicit SmoothFields(const Mesh& mesh);

  /// The function with these values at the vertices; those in the gas are not read. Values that are
  /// not negative give a function that is not. `parity` is -1 if it is odd in the axis, and else 1.
  [[nodiscard]] std::function<Real(Vec)> interpolant(const Vector& values, double parity) const;
  /// Likewise for a vector whose mirror image in the axis is itself.
  [[nodiscard]] std::function<Vec(Vec)> vector_interpolant(const Points& values) const;
  /// ∇q, through the slopes of q's parabolas. Unlike the slopes that a Real carries, it has
  /// derivatives of its own, which the adjoint needs.
  [[nodiscard]] std::function<Vec(Vec)> gradient_of(const std::function<Real(Vec)>& q) const;

 private:
  struct Layout;
  std::shared_ptr<const Layout> layout_;
};

}  // namespace efs
