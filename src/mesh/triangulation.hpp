// A constrained Delaunay triangulation of a box, built by Lawson's edge flips.
#pragma once

#include <set>

#include "mesh/mesh.hpp"

namespace efs {

class Triangulation {
 public:
  using Edge = std::pair<int, int>;

  /// Two triangles. The corners are the vertices 0 to 3, anticlockwise from the bottom left.
  explicit Triangulation(const Box& box);
  /// These triangles as they are. The edges that have a triangle on one side only are its boundary.
  Triangulation(const Points& vertices, const std::vector<Triangle>& triangles);

  [[nodiscard]] const std::vector<Point>& points() const { return points_; }
  [[nodiscard]] std::vector<Triangle> triangles() const;
  /// For each triangle around the vertex, the edge that faces it.
  [[nodiscard]] const std::vector<Edge>& fan(int vertex) const { return fans_[vertex]; }
  /// The third vertex of the triangle to the left of a → b, or -1.
  [[nodiscard]] int apex(int a, int b) const;
  /// Whether the edge lies on the boundary or is constrained. Such an edge is never flipped.
  [[nodiscard]] bool is_segment(int a, int b) const;

  /// Walks from `start` to the triangle that holds p; nothing if a segment bars the way, as
  /// refinement must know. For a finished mesh, see point_locator.hpp.
  [[nodiscard]] std::optional<Triangle> locate(const Point& p, Triangle start) const;
  /// Each returns the new vertex. a → b runs anticlockwise round the box.
  int insert(const Point& p, const Triangle& holder);
  int split_boundary_edge(const Point& p, int a, int b);
  /// Makes a-b an edge and keeps it. Throws Failure if it crosses another such edge.
  void constrain(int a, int b);

  /// Call restore_delaunay() after moving vertices.
  void move(int vertex, const Point& p) { points_[vertex] = p; }
  void restore_delaunay();

 private:
  int add_vertex(const Point& p);
  void add(int a, int b, int c);
  void remove(int a, int b, int c);
  [[nodiscard]] double orientation(int a, int b, int c) const;
  [[nodiscard]] bool crosses(Edge first, Edge second) const;
  [[nodiscard]] std::vector<Edge> edges() const;
  /// Swaps a-b for the other diagonal of its two triangles, and returns that.
  Edge flip(int a, int b);
  void flip_until_delaunay(std::vector<Edge> suspects);

  std::vector<Point> points_;
  std::vector<std::vector<Edge>> fans_;
  std::set<Edge> constrained_;
};

}  // namespace efs
