#include "mesh/mesher.hpp"

#include "mesh/refinement.hpp"
#include "mesh/size_field.hpp"
#include "numerics/spline.hpp"

namespace efs {
namespace {

/// Values of s from 0 to `length` at which the points of the path lie `size` apart.
Vector spread(const std::function<Point(double)>& path, double length, const EdgeLength& size,
              int fewest_edges) {
  // March in small steps, counting the edges that would fit, then share them out evenly.
  std::vector<double> s{0};
  std::vector<double> edges{0};
  while (s.back() < length) {
    if (s.size() > 200000) throw Failure("the mesh cannot be made: it needs too many edges");
    const double h = size(path(s.back()));
    const double next = std::min(s.back() + h / 8, length);
    edges.push_back(edges.back() + (next - s.back()) / h);
    s.push_back(next);
  }
  const Vector knots = Eigen::Map<Vector>(edges.data(), count(edges));
  const Vector values = Eigen::Map<Vector>(s.data(), count(s));
  const int n = std::max(fewest_edges, static_cast<int>(std::lround(edges.back())));
  return Vector::LinSpaced(n + 1, 0, edges.back()).unaryExpr([&](double edge) {
    return interpolate(knots, values, edge);
  });
}

/// Divides the boundary edge a → b.
void divide_wall(Triangulation& mesh, int a, int b, const EdgeLength& size) {
  const Point start = mesh.points()[a];
  const Point span = mesh.points()[b] - start;
  const auto path = [&](double s) -> Point { return start + s / span.norm() * span; };
  const Vector s = spread(path, span.norm(), size, 2);
  for (int k = 1; k + 1 < count(s); ++k) a = mesh.split_boundary_edge(path(s[k]), a, b);
}

/// Divides the four walls. Returns the vertices at the lip and the wall end of each curve.
std::vector<std::pair<int, int>> add_walls(Triangulation& mesh, const Surface& surface,
                                           const EdgeLength& size) {
  const auto lip = [&](int c) -> Point { return surface[c].points.col(0); };
  const auto foot = [&](int c) -> Point { return surface[c].points.col(surface[c].edges()); };
  const int right_foot = mesh.split_boundary_edge(foot(0), 1, 2);
  const bool on_lid = surface[0].has_lip();
  const int right_lip = mesh.split_boundary_edge(lip(0), on_lid ? 2 : 3, on_lid ? 3 : 0);
  std::vector<std::pair<int, int>> ends{{right_lip, right_foot}};
  std::vector<int> round{0, 1, right_foot, 2, right_lip, 3, 0};
  if (!on_lid) std::swap(round[4], round[5]);
  if (surface.size() == 2) {
    const int left_lip = mesh.split_boundary_edge(lip(1), right_lip, 3);
    const int left_foot = mesh.split_boundary_edge(foot(1), 3, 0);
    ends.emplace_back(left_lip, left_foot);
    round = {0, 1, right_foot, 2, right_lip, left_lip, 3, left_foot, 0};
  }
  for (int k = 0; k + 1 < count(round); ++k) divide_wall(mesh, round[k], round[k + 1], size);
  return ends;
}

/// Numbers the gas over each curve, by spreading from the curve as far as the segments allow.
std::vector<int> regions(const Triangulation& triangulation, const Mesh& mesh) {
  std::vector<int> region(mesh.triangles.size(), 0);
  for (int c = 0; c < count(mesh.curves); ++c) {
    std::set<Triangulation::Edge> in_gas;  // each edge has its triangle on its left
    std::vector<Triangulation::Edge> front{{mesh.curves[c][c], mesh.curves[c][1 - c]}};
    while (!front.empty()) {  // a triangle adds to the front only once
      const auto [a, b] = front.back();
      front.pop_back();
      const int apex = triangulation.apex(a, b);
      for (const auto& [from, to] : {std::pair(a, b), {b, apex}, {apex, a}}) {
        if (in_gas.emplace(from, to).second && !triangulation.is_segment(from, to)) {
          front.emplace_back(to, from);
        }
      }
    }
    for (int t = 0; t < count(mesh.triangles); ++t) {
      if (in_gas.contains({mesh.triangles[t][0], mesh.triangles[t][1]})) region[t] = c + 1;
    }
  }
  return region;
}

void require_inside(const Box& box, const Curve& curve) {
  for (int i = 1; i <= curve.edges(); ++i) {
    const Point p = curve.points.col(i);
    if (!(p.y() > box.bottom && p.y() < box.top &&
          (i == curve.edges() || (p.x() > box.left && p.x() < box.right)))) {
      throw Failure("the mesh cannot be made: the surface leaves the box");
    }
  }
}

/// New nodes on the spline through the old ones, `size` apart. The ends stay.
Curve respaced(const Curve& curve, const EdgeLength& size) {
  const Vector old_s = curve.arclength();
  const CurveSpline spline(old_s, curve.points);
  const Vector s = spread(spline, old_s[curve.edges()], size, 8);
  Curve result{Points(2, s.size()), curve.side, curve.open_to};
  for (int i = 0; i < count(s); ++i) result.points.col(i) = spline(s[i]);
  result.points.col(0) = curve.points.col(0);
  result.points.rightCols(1) = curve.points.rightCols(1);
  return result;
}

/// A mesh that has the surface's own nodes and edges.
Mesh triangulate(const Box& box, const Surface& surface, const EdgeLength& size) {
  for (const Curve& curve : surface) require_inside(box, curve);
  Triangulation triangulation(box);
  const auto ends = add_walls(triangulation, surface, size);

  Mesh mesh;
  for (int c = 0; c < count(surface); ++c) {
    std::vector<int>& nodes = mesh.curves.emplace_back(1, ends[c].first);
    for (int i = 1; i < surface[c].edges(); ++i) {
      const auto [second, third] = triangulation.fan(nodes.back()).front();
      const Point p = surface[c].points.col(i);
      const auto holder = triangulation.locate(p, {nodes.back(), second, third});
      if (!holder) throw Failure("the mesh cannot be made: it is degenerate");
      nodes.push_back(triangulation.insert(p, *holder));
    }
    nodes.push_back(ends[c].second);
  }
  for (const std::vector<int>& nodes : mesh.curves) {
    for (int e = 0; e + 1 < count(nodes); ++e) triangulation.constrain(nodes[e], nodes[e + 1]);
  }
  triangulation.restore_delaunay();

  const int first_free_vertex = count(triangulation.points());
  refine(triangulation, size);
  smooth(triangulation, first_free_vertex);

  mesh.vertices = Points::Map(triangulation.points()[0].data(), 2, count(triangulation.points()));
  mesh.triangles = triangulation.triangles();
  mesh.region = regions(triangulation, mesh);
  if (mesh.least_angle() < 3) {
    throw Failure(
        "the mesh cannot be made: the surface all but touches a wall or itself, or there are too "
        "few triangles for so fine a feature");
  }
  return mesh;
}

}  // namespace

Mesh graded_mesh(const Box& box, const Surface& surface, int triangles, bool refine_at_walls) {
  for (const Curve& curve : surface) require_inside(box, curve);
  const SizeField field(box, surface);
  const auto mesh_at = [&](double scale) {
    const EdgeLength size = [&](const Point& p) {
      const double usual = field.at(p, scale);
      return refine_at_walls ? std::min(usual, size_near_walls(box, surface, p, scale)) : usual;
    };
    Surface spaced;
    for (const Curve& curve : surface) {
      spaced.push_back(respaced(curve, size));
      spaced.back().restore_gas_area(curve.gas_area());
    }
    return triangulate(box, spaced, size);
  };
  double scale = std::sqrt(2000 * (box.right - box.left) / box.right / triangles);
  for (int tries = 0;; ++tries) {
    Mesh mesh = mesh_at(scale);
    const double excess = static_cast<double>(count(mesh.triangles)) / triangles;
    if (std::abs(excess - 1) < 0.03 || tries == 4) return mesh;
    scale *= std::sqrt(std::min(excess, 2.0));
  }
}

}  // namespace efs
