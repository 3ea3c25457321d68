#include "io/plot/contours.hpp"

#include <cstdint>

namespace efs {
namespace {

/// A point of an outline: where the level crosses the edge (a, b), or the vertex (a, a). Both
/// numbers are kept in one, which sorts quickly.
using Site = std::int64_t;
Site site_on(int a, int b) { return Site{std::min(a, b)} << 32 | std::max(a, b); }
std::array<int, 2> ends_of(Site site) {
  return {static_cast<int>(site >> 32), static_cast<int>(site & 0xFFFFFFFF)};
}
bool is_vertex(Site site) { return ends_of(site)[0] == ends_of(site)[1]; }

using Step = std::pair<Site, Site>;
using Segments = std::vector<Step>;  // sorted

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
      if (is_above(a)) part.push_back(site_on(a, a));
      if (is_above(a) != is_above(b)) part.push_back(site_on(a, b));
    }
    for (int k = 0; k < count(part); ++k) {
      const Site from = part[k];
      const Site to = part[(k + 1) % count(part)];
      if (with_boundary || (!is_vertex(from) && !is_vertex(to))) segments.emplace_back(from, to);
    }
  }
  std::ranges::sort(segments);
  if (!with_boundary) return segments;
  Segments outer;
  for (const auto& [from, to] : segments) {
    if (!std::ranges::binary_search(segments, Step{to, from})) outer.emplace_back(from, to);
  }
  return outer;
}

Paths chained(const ScalarField& field, double level, const Segments& segments) {
  const auto first_from = [&](Site site) {
    const auto found = std::ranges::lower_bound(segments, site, {}, &Step::first);
    return static_cast<int>(found - segments.begin());
  };
  const auto starts_at = [&](int k, Site site) {
    return k < count(segments) && segments[k].first == site;
  };
  const auto position = [&](Site site) -> Point {
    const auto [a, b] = ends_of(site);
    const double t = a == b ? 0 : (level - field.values[a]) / (field.values[b] - field.values[a]);
    return (1 - t) * field.points.col(a) + t * field.points.col(b);
  };
  std::vector<int> next(segments.size());
  std::vector<bool> follows_another(segments.size());
  for (int k = 0; k < count(segments); ++k) {
    next[k] = first_from(segments[k].second);
    for (int n = next[k]; starts_at(n, segments[k].second); ++n) follows_another[n] = true;
  }

  Paths paths;
  std::vector<bool> used(segments.size());
  for (const bool open_lines_only : {true, false}) {
    for (int first = 0; first < count(segments); ++first) {
      if (used[first] || (open_lines_only && follows_another[first])) continue;
      Site at = segments[first].first;
      std::vector<Point> path{position(at)};
      for (int k = first; starts_at(k, at);) {  // each pass uses up a segment, or skips a used one
        if (used[k]) {
          ++k;
          continue;
        }
        used[k] = true;
        at = segments[k].second;
        path.push_back(position(at));
        k = next[k];
      }
      paths.push_back(polyline(path));
    }
  }
  return paths;
}

/// Triangles between the centres of the cells, which include two layers beyond each wall. They are
/// made only where the level passes, since a run draws many frames.
ScalarField cut_squares(const Grid& grid, const Eigen::ArrayXXd& padded, double level) {
  ScalarField field;
  std::vector<std::array<int, 2>> cells;
  Eigen::ArrayXXi numbers = Eigen::ArrayXXi::Constant(padded.rows(), padded.cols(), -1);
  const auto vertex = [&](int i, int j) {
    if (numbers(i, j) < 0) {
      numbers(i, j) = count(cells);
      cells.push_back({i, j});
    }
    return numbers(i, j);
  };
  for (int j = 1; j < padded.cols(); ++j) {
    if (padded.middleCols(j - 1, 2).maxCoeff() < level) continue;
    const auto above = [&](int i) {
      return (padded(i, j - 1) >= level ? 1 : 0) + (padded(i, j) >= level ? 1 : 0);
    };
    for (int i = 1, before = above(0); i < padded.rows(); ++i) {
      const int now = above(i);
      if ((std::exchange(before, now) + now) % 4 == 0) continue;
      field.triangles.push_back({vertex(i - 1, j - 1), vertex(i, j - 1), vertex(i, j)});
      field.triangles.push_back({vertex(i - 1, j - 1), vertex(i, j), vertex(i - 1, j)});
    }
  }
  field.points.resize(2, count(cells));
  field.values.resize(count(cells));
  for (int k = 0; k < count(cells); ++k) {
    const auto [i, j] = cells[k];
    field.points.col(k) = Point(grid.x(i - 1.5), grid.y(j - 1.5));
    field.values[k] = padded(i, j);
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
