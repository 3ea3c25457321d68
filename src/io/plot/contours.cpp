#include "io/plot/contours.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace efs {
namespace {

/// A point of an outline: where the level crosses the edge (a, b), or the vertex (a, a).
using Site = std::pair<int, int>;
using Segments = std::set<std::pair<Site, Site>>;

/// Cuts each triangle down to its part above the level. The sides that two parts share cancel.
Segments outline_segments(const ScalarField& field, double level, bool with_boundary) {
  Segments segments;
  for (const Triangle& triangle : field.triangles) {
    const auto is_above = [&](int vertex) { return field.values[vertex] >= level; };
    if (!with_boundary && std::ranges::count_if(triangle, is_above) % 3 == 0) continue;  // not cut
    std::vector<Site> part;
    for (int k = 0; k < 3; ++k) {
      const int a = triangle[k];
      const int b = triangle[(k + 1) % 3];
      if (is_above(a)) part.emplace_back(a, a);
      if (is_above(a) != is_above(b)) part.emplace_back(std::minmax(a, b));
    }
    for (int k = 0; k < count(part); ++k) {
      const Site from = part[k];
      const Site to = part[(k + 1) % count(part)];
      if (!with_boundary && (from.first == from.second || to.first == to.second)) continue;
      if (segments.erase({to, from}) == 0) segments.emplace(from, to);
    }
  }
  return segments;
}

Paths chained(const ScalarField& field, double level, const Segments& segments) {
  std::multimap<Site, Site> next(segments.begin(), segments.end());
  std::set<Site> arrivals;
  for (const auto& [from, to] : segments) arrivals.insert(to);
  const auto position = [&](Site site) -> Point {
    const auto [a, b] = site;
    const double t = a == b ? 0 : (level - field.values[a]) / (field.values[b] - field.values[a]);
    return (1 - t) * field.points.col(a) + t * field.points.col(b);
  };

  Paths paths;
  for (const bool open_lines_only : {true, false}) {
    for (const auto& [start, unused] : segments) {
      if (!next.contains(start) || (open_lines_only && arrivals.contains(start))) continue;
      std::vector<Point> path{position(start)};
      for (auto step = next.find(start); step != next.end();) {  // each pass uses up a segment
        const Site reached = next.extract(step).mapped();
        path.push_back(position(reached));
        step = next.find(reached);
      }
      paths.emplace_back(Points::Map(path[0].data(), 2, count(path)));
    }
  }
  return paths;
}

}  // namespace

ScalarField cell_field(const Grid& grid, const Eigen::ArrayXXd& values) {
  Vector x = Vector::LinSpaced(grid.nx, grid.x(0.5), grid.x(grid.nx - 0.5));
  Vector y = Vector::LinSpaced(grid.ny, grid.y(0.5), grid.y(grid.ny - 0.5));
  x({0, grid.nx - 1}) = Point(grid.x(0), grid.x(grid.nx));
  y({0, grid.ny - 1}) = Point(0, grid.y(grid.ny));
  const Mesh mesh = grid_mesh(x, y);
  return {mesh.vertices, mesh.triangles, values.reshaped()};
}

Paths level_lines(const ScalarField& field, double level) {
  return chained(field, level, outline_segments(field, level, false));
}

Paths region_above(const ScalarField& field, double level) {
  return chained(field, level, outline_segments(field, level, true));
}

}  // namespace efs
