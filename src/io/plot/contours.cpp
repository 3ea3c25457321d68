#include "io/plot/contours.hpp"

#include <set>

namespace efs {
namespace {

/// A point of an outline: where the level crosses the edge (a, b), or the vertex (a, a).
using Site = std::pair<int, int>;
using Segments = std::set<std::pair<Site, Site>>;

/// Cuts each triangle down to its part above the level. The sides that two parts share cancel.
Segments outline_segments(const ScalarField& field, double level, bool with_boundary) {
  Segments segments;
  std::vector<Site> part;
  for (const Triangle& triangle : field.triangles) {
    const auto is_above = [&](int vertex) { return field.values[vertex] >= level; };
    if (!with_boundary && std::ranges::count_if(triangle, is_above) % 3 == 0) continue;  // not cut
    part.clear();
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

Paths chained(const ScalarField& field, double level, Segments segments) {
  std::vector<Site> arrivals;
  for (const auto& [from, to] : segments) arrivals.push_back(to);
  std::ranges::sort(arrivals);
  const auto first_from = [&](Site site) { return segments.lower_bound({site, {0, 0}}); };
  const auto position = [&](Site site) -> Point {
    const auto [a, b] = site;
    const double t = a == b ? 0 : (level - field.values[a]) / (field.values[b] - field.values[a]);
    return (1 - t) * field.points.col(a) + t * field.points.col(b);
  };

  Paths paths;
  for (const bool open_lines_only : {true, false}) {
    for (auto step = segments.begin(); step != segments.end();) {
      const Site start = step->first;
      if (open_lines_only && std::ranges::binary_search(arrivals, start)) {
        ++step;
        continue;
      }
      std::vector<Point> path{position(start)};
      for (Site at = start; step != segments.end() && step->first == at; step = first_from(at)) {
        at = segments.extract(step).value().second;  // each pass uses up a segment
        path.push_back(position(at));
      }
      step = first_from(start);
      paths.push_back(polyline(path));
    }
  }
  return paths;
}

/// Triangles between the centres of the cells, which include two layers beyond each wall. They are
/// made only where the level passes, since a run draws many frames.
ScalarField cut_squares(const Grid& grid, const Eigen::ArrayXXd& padded, double level) {
  ScalarField field;
  std::map<std::pair<int, int>, int> vertices;
  const auto vertex = [&](int i, int j) {
    return vertices.try_emplace({i, j}, count(vertices)).first->second;
  };
  for (int j = 1; j < padded.cols(); ++j) {
    for (int i = 1; i < padded.rows(); ++i) {
      if ((padded.block<2, 2>(i - 1, j - 1) >= level).count() % 4 == 0) continue;
      field.triangles.push_back({vertex(i - 1, j - 1), vertex(i, j - 1), vertex(i, j)});
      field.triangles.push_back({vertex(i - 1, j - 1), vertex(i, j), vertex(i - 1, j)});
    }
  }
  field.points.resize(2, count(vertices));
  field.values.resize(count(vertices));
  for (const auto& [cell, k] : vertices) {
    field.points.col(k) = Point(grid.x(cell.first - 1.5), grid.y(cell.second - 1.5));
    field.values[k] = padded(cell.first, cell.second);
  }
  return field;
}

}  // namespace

Points polyline(const std::vector<Point>& points) {
  return Points::Map(points.front().data(), 2, count(points));
}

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
  padded.block(2, 2, grid.nx, grid.ny) = values;
  padded.row(1) = padded.row(2);
  padded.row(grid.nx + 2) = padded.row(grid.nx + 1);
  padded.col(1) = padded.col(2);
  padded.col(grid.ny + 2) = padded.col(grid.ny + 1);
  Paths outlines = level_lines(cut_squares(grid, padded, level), level);

  const double speck = 3.5 * grid.hx;  // the diagonal of a drop 2.5 cells across
  std::erase_if(outlines, [&](const Points& path) {
    return (path.rowwise().maxCoeff() - path.rowwise().minCoeff()).norm() < speck;
  });
  for (Points& path : outlines) {
    const Eigen::Index n = path.cols() - 1;  // the last point is the first again
    for (int pass = 0; pass < roundings; ++pass) {
      for (Eigen::Index k = 0; k < n; ++k) {
        auto p = path.col(k);
        if (std::abs(p.x()) > grid.x(grid.nx) || p.y() < 0 || p.y() > grid.y(grid.ny)) continue;
        p = (path.col(k > 0 ? k - 1 : n - 1) + 2 * p + path.col(k + 1)) / 4;
        if (k == 0) path.col(n) = p;
      }
    }
  }
  return outlines;
}

}  // namespace efs
