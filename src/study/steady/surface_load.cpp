#include "study/steady/surface_load.hpp"

#include "paper/2c_steady/beyond/extra_terms.hpp"

namespace efs {
namespace {

Vec constant(const Point& p) { return {p.x(), p.y()}; }

/// With the flow at s along the edge, at the position x and with the normal n.
Point load_at(const Flow& flow, const SurfaceEdge& edge, double s, const Point& x, const Point& n,
              double kappa) {
  const Closure& closure = flow.problem.closure;
  const EdgeElement local = flow.element(edge);
  const EdgeFlow point = local.at(s);
  const Matrix2 grad_v =
      flow.element(edge.liquid_triangle).at(flow.barycentric(edge.liquid_triangle, point.x)).grad_v;
  const Eigen::Vector3d S = strain(grad_v);
  Vec load = -constant(closure_force(flow.problem, x, n, point.v).value);
  if (closure.traction) {
    const Point t = -curve_side(edge.curve) * turned(n);
    load += closure.traction({constant(x), constant(n), constant(t), constant(point.v),
                              constant(grad_v * local.t), kappa});
  }
  if (closure.stress) load -= closure.stress(constant(x), {S[0], S[1], S[2]}) * constant(n);
  return {load.x.value, load.y.value};
}

}  // namespace

Points closure_load(const Iterate& iterate, int c) {
  const Flow flow = iterate.flow();
  const Curve& curve = iterate.control.surface[c];
  const Vector kappa = curve.curvature(flow.problem.physics.contact_angle);
  Points load = Points::Zero(2, curve.edges() + 1);
  for (const SurfaceEdge& edge : flow.unknowns.surface_edges) {
    for (int i = edge.index; i <= edge.index + 1 && edge.curve == c; ++i) {
      const double share = i == 0 || i == curve.edges() ? 1 : 0.5;
      load.col(i) += share * load_at(flow, edge, i - edge.index, curve.points.col(i),
                                     curve.node_normal(i), kappa[i]);
    }
  }
  return load;
}

// The flow is polynomial on an edge, so only the dependence on x can be under-resolved.
std::string unresolved_load(const Iterate& iterate) {
  constexpr double allowed_share = 0.1;  // a cosine reaches it with six edges to its wavelength
  constexpr int samples = 7;
  const Flow flow = iterate.flow();
  // The load has two components, along the normal and along the tangent.
  double interpolation_error = 0;  // ∫ |load - its chord|² ds
  double length = 0;               // ∫ ds
  Point sum = Point::Zero();       // ∫ load ds
  double squares = 0;              // ∫ |load|² ds
  for (const SurfaceEdge& edge : flow.unknowns.surface_edges) {
    const EdgeElement local = flow.element(edge);
    const auto load = [&](double s) {
      const Point force = load_at(flow, edge, 0.5, local.at(s).x, local.n, 0);
      return Point(force.dot(local.n), force.dot(local.t));
    };
    const Point start = load(0);
    const Point end = load(1);
    for (int k = 0; k < samples; ++k) {
      const double s = (k + 0.5) / samples;
      const Point value = load(s);
      interpolation_error += local.length * (value - (1 - s) * start - s * end).squaredNorm();
      length += local.length;
      sum += local.length * value;
      squares += local.length * value.squaredNorm();
    }
  }
  constexpr double round_off = 1e-12;  // of a uniform load, whose variance is nothing else
  const double variance = (1 + round_off) * squares - sum.squaredNorm() / length;
  if (!(interpolation_error > square(allowed_share) * variance)) return {};
  return "the closure's load varies faster than the surface's " +
         std::to_string(iterate.control.size()) +
         " nodes resolve: straight lines between them miss it by " +
         short_text(100 * std::sqrt(interpolation_error / variance), 2) +
         " %, so the surface may be wrong; raise triangles";
}

}  // namespace efs
