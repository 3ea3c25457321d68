#include "studies/surface_measures.hpp"

#include <algorithm>

#include "model/rain.hpp"

namespace efs {

Record solution_summary(const Case& c, const Solution& solution) {
  const Curve& right = solution.surface[0];
  const Curve left = solution.surface.back().mirrored();
  double liquid = c.width * c.height + (right.has_lip() ? 0 : liquid_in_the_air(c));
  for (const Curve& curve : solution.surface) liquid -= curve.gas_area() * 2 / halves(c);

  return {{"converged", solution.converged()},
          {"iterations", solution.iterations()},
          {"cost_initial", solution.initial_cost()},
          {"cost_final", solution.final_cost()},
          {"neck_half_width", neck(right).x()},
          {"neck_height", neck(right).y()},
          {"wall_height", right.points(1, right.edges())},
          {"asymmetry", c.domain == "full" ? distance_between(right, left).largest : 0},
          {"volume_drift", liquid / (c.width * c.depth) - 1},
          {"triangles", solution.history.empty() ? 0 : solution.history.back().triangles}};
}

Distance distance_between(const Curve& from, const Curve& to) {
  if (from.edges() < 1 || to.edges() < 1) return {};
  Vector distances(from.edges() + 1);
  for (int i = 0; i <= from.edges(); ++i) distances[i] = to.distance(from.points.col(i));
  const Vector weights = from.node_lengths();
  return {weights.dot(distances) / weights.sum(), distances.maxCoeff()};
}

Points node_normals(const Curve& curve) {
  Points normals(2, curve.edges() + 1);
  normals.col(0) = curve.normal(0);
  for (int i = 1; i < curve.edges(); ++i) normals.col(i) = curve.node_normal(i);
  normals.rightCols(1) = curve.normal(curve.edges() - 1);
  return normals;
}

Points closure_along(const Closure& closure, const Curve& curve, const Points& velocity) {
  const Points normals = node_normals(curve);
  Points values = Points::Zero(2, curve.edges() + 1);
  for (int i = 0; closure.b && i <= curve.edges(); ++i) {
    const auto at = [i](const Points& all) { return Vec{all(0, i), all(1, i)}; };
    const Vec b = closure.b(at(curve.points), at(normals), at(velocity));
    values.col(i) = Point(b.x.value, b.y.value);
  }
  return values;
}

}  // namespace efs
