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

Paths smooth_outlines(const Grid& grid, const Eigen::ArrayXXd& values, double level,
                      int roundings) {
  // One layer of cells beyond the walls repeats the values, and a second of zeros closes the lines.
  Eigen::ArrayXXd padded = Eigen::ArrayXXd::Zero(grid.nx + 4, grid.ny + 4);
  padded.block(1, 1, grid.nx + 2, grid.ny + 2) =
      values(Eigen::ArrayXi::LinSpaced(grid.nx + 2, -1, grid.nx).max(0).min(grid.nx - 1),
             Eigen::ArrayXi::LinSpaced(grid.ny + 2, -1, grid.ny).max(0).min(grid.ny - 1));
  const Mesh mesh = grid_mesh(Vector::LinSpaced(grid.nx + 4, grid.x(-1.5), grid.x(grid.nx + 1.5)),
                              Vector::LinSpaced(grid.ny + 4, grid.y(-1.5), grid.y(grid.ny + 1.5)));
  Paths outlines = level_lines({mesh.vertices, mesh.triangles, padded.reshaped()}, level);

  const double speck = 3.5 * grid.hx;  // the diagonal of a drop 2.5 cells across
  std::erase_if(outlines, [&](const Points& path) {
    return (path.rowwise().maxCoeff() - path.rowwise().minCoeff()).norm() < speck;
  });
  for (Points& path : outlines) {
    const Eigen::Index n = path.cols() - 1;  // the last point is the first again
    for (Eigen::Index k = 0; k < roundings * n; ++k) {
      auto p = path.col(k % n);
      if (std::abs(p.x()) > grid.x(grid.nx) || p.y() < 0 || p.y() > grid.y(grid.ny)) continue;
      p = (path.col((k + n - 1) % n) + 2 * p + path.col((k + 1) % n)) / 4;
    }
    path.col(n) = path.col(0);
  }
  return outlines;
}

}  // namespace efs
