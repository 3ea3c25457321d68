// Not in the paper: a smooth function from values at the liquid's vertices.
#pragma once

#include <memory>

#include "efs/real.hpp"
#include "mesh/mesh.hpp"

namespace efs {

/// Shepard's interpolation: each vertex has a value and a gradient, and so a plane, and the planes
/// of the nearby vertices are blended. That is of second order, and has no kink at the surface.
/// A vertex in the gas continues the plane of the nearest one in the liquid, for an edge's length.
class SmoothFields {
 public:
  explicit SmoothFields(const Mesh& mesh);

  /// The function with these values at the vertices; those in the gas are not read. Values that are
  /// not negative give a function that is not. `parity` is -1 if it is odd in the axis, and else 1.
  [[nodiscard]] std::function<Real(Vec)> through(const Vector& values, double parity) const;

 private:
  struct Layout;
  std::shared_ptr<const Layout> layout_;
};

}  // namespace efs
