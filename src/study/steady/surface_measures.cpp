#include "study/steady/surface_measures.hpp"

#include "io/case/keys.hpp"

namespace efs {

Record solution_summary(const Problem& c, const Solution& solution) {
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
          {"asymmetry", c.domain == Domain::full ? distance_between(right, left).largest : 0},
          {"volume_drift", liquid / (c.width * c.depth) - 1},
          {"triangles", solution.history.empty() ? 0 : solution.history.back().triangles},
          {"method", spelled(solution.method)},
          {"passes", solution.passes}};
}

Vector distances_between(const Curve& from, const Curve& to) {
  Vector distances(from.edges() + 1);
  for (int i = 0; i <= from.edges(); ++i) distances[i] = to.distance(from.points.col(i));
  return distances;
}

Distance distance_between(const Curve& from, const Curve& to) {
  const Vector distances = distances_between(from, to);
  const Vector weights = from.node_lengths();
  return {weights.dot(distances) / weights.sum(), distances.maxCoeff()};
}

Points closure_along(const Closure& closure, const Curve& curve, const Points& velocity) {
  Points values = Points::Zero(2, curve.edges() + 1);
  for (int i = 0; closure.b && i <= curve.edges(); ++i) {
    const Vec b = closure.b(variable(curve.points.col(i), 0), variable(curve.node_normal(i), 2),
                            variable(velocity.col(i), 4));
    values.col(i) = Point(b.x.value, b.y.value);
  }
  return values;
}

}  // namespace efs
