#include "mesh/refinement.hpp"

namespace efs {
namespace {

Point circumcentre(const Point& a, const Point& b, const Point& c) {
  const Point p = b - a;
  const Point q = c - a;
  return a + turned(q.squaredNorm() * p - p.squaredNorm() * q) / (2 * cross(p, q));
}

/// Whether p would make a flat triangle, with an angle over 110°, on a segment near its holder.
bool encroaches(const Triangulation& mesh, const Point& p, const Triangle& holder) {
  for (const int a : holder) {
    const Point to_a = (mesh.points()[a] - p).normalized();
    for (const auto& [first, second] : mesh.fan(a)) {
      for (const int b : {first, second}) {
        const double cosine = to_a.dot((mesh.points()[b] - p).normalized());
        if (cosine < -0.34 && mesh.is_segment(a, b)) return true;
      }
    }
  }
  return false;
}

}  // namespace

void refine(Triangulation& mesh, const EdgeLength& size) {
  int settled = 0;  // triangles among the vertices below this were seen in an earlier pass
  for (int pass = 0; pass < 200 && settled < count(mesh.points()); ++pass) {
    const int known = count(mesh.points());
    if (known > 1000000) throw Failure("the mesh cannot be made: it needs too many triangles");
    for (const Triangle& t : mesh.triangles()) {
      if (std::ranges::max(t) < settled || mesh.apex(t[0], t[1]) != t[2]) continue;
      const Point a = mesh.points()[t[0]];
      const Point b = mesh.points()[t[1]];
      const Point c = mesh.points()[t[2]];
      const Point centre = circumcentre(a, b, c);
      const double radius = (centre - a).norm() / size((a + b + c) / 3);
      const bool sharp = least_sine(a, b, c) < 0.42;  // 25°
      if (radius < (sharp ? 0.3 : 0.75)) continue;
      const auto holder = mesh.locate(centre, t);
      if (holder && !encroaches(mesh, centre, *holder)) mesh.insert(centre, *holder);
    }
    settled = known;
  }
}

void smooth(Triangulation& mesh, int first_free_vertex) {
  const std::vector<Point>& x = mesh.points();
  for (int pass = 0; pass < 4; ++pass) {
    for (int v = first_free_vertex; v < count(x); ++v) {
      const auto quality = [&](const Point& p) {
        double sine = 1;
        for (const auto& [b, c] : mesh.fan(v)) sine = std::min(sine, least_sine(p, x[b], x[c]));
        return sine;
      };
      Point mean = Point::Zero();
      for (const auto& [b, c] : mesh.fan(v)) mean += x[b] / count(mesh.fan(v));
      if (quality(mean) > quality(x[v])) mesh.move(v, mean);
    }
    mesh.restore_delaunay();
  }
}

}  // namespace efs
