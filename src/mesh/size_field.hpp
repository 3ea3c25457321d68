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

/// The length that resolves a singular stress where the surface meets a wall. The pressure grows
/// there as the logarithm of the distance, and the surface has an error of the order of the edge in
/// the corner. So that edge shrinks as scale², which restores the second order.
double size_near_walls(const Box& box, const Surface& surface, const Point& p, double scale);

}  // namespace efs
