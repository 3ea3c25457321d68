// Gauss rules of degree 5. The weights of each add up to 1.
#pragma once

#include <array>

namespace efs {

struct EdgePoint {
  double s;  // from 0 to 1 along the edge
  double weight;
};

constexpr std::array<EdgePoint, 3> edge_rule{
    {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};

struct TrianglePoint {
  std::array<double, 3> barycentric;
  double weight;
};

/// Radon's seven points: the centroid, three near the corners and three near the edges.
constexpr std::array<TrianglePoint, 7> triangle_rule = [] {
  const double root15 = 3.872983346207417;
  std::array<TrianglePoint, 7> rule{{{{1.0 / 3, 1.0 / 3, 1.0 / 3}, 9.0 / 40}}};
  for (int k = 0; k < 6; ++k) {
    const double root = k < 3 ? -root15 : root15;
    const double a = (6 + root) / 21;
    rule[k + 1] = {{a, a, a}, (155 + root) / 1200};
    rule[k + 1].barycentric[k % 3] = 1 - 2 * a;
  }
  return rule;
}();

}  // namespace efs
