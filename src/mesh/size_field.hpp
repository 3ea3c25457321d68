// How long the edges of the mesh should be, from place to place.
#pragma once

#include "mesh/mesh.hpp"

namespace efs {

/// Short at the lip, where the stress is singular, in a narrow column and in a tight bend. The
/// length grows with the distance from the surface, faster into the gas, which matters little.
class SizeField {
 public:
  SizeField(const Box& box, const Surface& surface);

  /// At `scale` 1 the base case has about 4000 triangles; halving it halves every edge.
  [[nodiscard]] double at(const Point& p, double scale) const;

 private:
  Eigen::ArrayX2d anchors_;  // points along the surface
  Eigen::ArrayX2d normals_;
  Eigen::ArrayXd sizes_;
  double largest_;
};

}  // namespace efs
