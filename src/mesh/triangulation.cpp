#include "mesh/triangulation.hpp"

#include <deque>

namespace efs {
namespace {

/// Whether d lies inside the circle through a, b and c, by more than round-off.
bool in_circle(const Point& a, const Point& b, const Point& c, const Point& d) {
  const Point p = a - d;
  const Point q = b - d;
  const Point r = c - d;
  const Eigen::Vector3d terms(p.squaredNorm() * cross(q, r), q.squaredNorm() * cross(r, p),
                              r.squaredNorm() * cross(p, q));
  return terms.sum() > 1e-10 * terms.cwiseAbs().sum();
}

}  // namespace

Triangulation::Triangulation(const Box& box) {
  add_vertex({box.left, box.bottom});
  add_vertex({box.right, box.bottom});
  add_vertex({box.right, box.top});
  add_vertex({box.left, box.top});
  add(0, 1, 2);
  add(0, 2, 3);
}

Triangulation::Triangulation(const Points& vertices, const std::vector<Triangle>& triangles) {
  for (const auto& p : vertices.colwise()) add_vertex(p);
  for (const auto& [a, b, c] : triangles) add(a, b, c);
}

std::vector<Triangle> Triangulation::triangles() const {
  std::vector<Triangle> all;
  for (int a = 0; a < count(fans_); ++a) {
    for (const auto& [b, c] : fans_[a]) {
      if (a < b && a < c) all.push_back({a, b, c});
    }
  }
  return all;
}

std::vector<Triangulation::Edge> Triangulation::edges() const {
  std::vector<Edge> inner;
  for (int a = 0; a < count(fans_); ++a) {
    for (const auto& [b, c] : fans_[a]) {
      if (a < b && apex(b, a) >= 0) inner.emplace_back(a, b);
    }
  }
  return inner;
}

int Triangulation::apex(int a, int b) const {
  for (const auto& [second, third] : fans_[a]) {
    if (second == b) return third;
  }
  return -1;
}

bool Triangulation::is_segment(int a, int b) const {
  return apex(a, b) < 0 || apex(b, a) < 0 || constrained_.contains(std::minmax(a, b));
}

std::optional<Triangle> Triangulation::locate(const Point& p, Triangle start) const {
  Triangle here = start;
  for (int step = 0; step < 4 * count(points_); ++step) {
    bool barred = false;
    bool moved = false;
    for (int k = 0; k < 3 && !moved; ++k) {
      const int a = here[k];
      const int b = here[(k + 1) % 3];
      const Point edge = points_[b] - points_[a];
      if (cross(edge, p - points_[a]) >= -1e-12 * edge.squaredNorm()) continue;
      barred = true;
      moved = !is_segment(a, b);
      if (moved) here = {b, a, apex(b, a)};
    }
    if (!moved) return barred ? std::nullopt : std::optional(here);
  }
  return std::nullopt;
}

int Triangulation::insert(const Point& p, const Triangle& holder) {
  const auto [a, b, c] = holder;
  const int v = add_vertex(p);
  remove(a, b, c);
  add(a, b, v);
  add(b, c, v);
  add(c, a, v);
  flip_until_delaunay({{a, b}, {b, c}, {c, a}});
  return v;
}

int Triangulation::split_boundary_edge(const Point& p, int a, int b) {
  const int c = apex(a, b);
  const int v = add_vertex(p);
  remove(a, b, c);
  add(a, v, c);
  add(v, b, c);
  flip_until_delaunay({{b, c}, {c, a}});
  return v;
}

void Triangulation::constrain(int a, int b) {
  // Sloan's method: flip the crossing edges away, putting off those that cannot be flipped yet.
  std::deque<Edge> crossing;
  if (apex(a, b) < 0) {
    for (const Edge& edge : edges()) {
      if (crosses(edge, {a, b})) crossing.push_back(edge);
    }
  }
  for (int tries = 0; tries < 100000 && !crossing.empty(); ++tries) {
    Edge edge = crossing.front();
    crossing.pop_front();
    const auto [c, d] = edge;
    if (is_segment(c, d)) break;
    if (crosses(edge, {apex(c, d), apex(d, c)})) edge = flip(c, d);
    if (crosses(edge, {a, b})) crossing.push_back(edge);
  }
  if (apex(a, b) < 0) throw Failure("the mesh cannot be made: the surface crosses itself");
  constrained_.insert(std::minmax(a, b));
}

void Triangulation::restore_delaunay() { flip_until_delaunay(edges()); }

int Triangulation::add_vertex(const Point& p) {
  points_.push_back(p);
  fans_.emplace_back();
  return count(points_) - 1;
}

void Triangulation::add(int a, int b, int c) {
  fans_[a].emplace_back(b, c);
  fans_[b].emplace_back(c, a);
  fans_[c].emplace_back(a, b);
}

void Triangulation::remove(int a, int b, int c) {
  std::erase(fans_[a], Edge{b, c});
  std::erase(fans_[b], Edge{c, a});
  std::erase(fans_[c], Edge{a, b});
}

double Triangulation::orientation(int a, int b, int c) const {
  if (c == a || c == b) return 0;  // exactly, however the products below are rounded
  return cross(points_[b] - points_[a], points_[c] - points_[a]);
}

bool Triangulation::crosses(Edge first, Edge second) const {
  const auto [a, b] = first;
  const auto [c, d] = second;
  return orientation(a, b, c) * orientation(a, b, d) < 0 &&
         orientation(c, d, a) * orientation(c, d, b) < 0;
}

Triangulation::Edge Triangulation::flip(int a, int b) {
  const int c = apex(a, b);
  const int d = apex(b, a);
  remove(a, b, c);
  remove(b, a, d);
  add(a, d, c);
  add(d, b, c);
  return {c, d};
}

void Triangulation::flip_until_delaunay(std::vector<Edge> suspects) {
  for (int tries = 0; !suspects.empty(); ++tries) {
    if (tries > 1000 * count(points_)) throw Failure("the mesh cannot be made: it is degenerate");
    const auto [a, b] = suspects.back();
    suspects.pop_back();
    if (is_segment(a, b)) continue;
    if (!in_circle(points_[a], points_[b], points_[apex(a, b)], points_[apex(b, a)])) continue;
    const auto [c, d] = flip(a, b);
    suspects.insert(suspects.end(), {{a, d}, {d, b}, {b, c}, {c, a}});
  }
}

}  // namespace efs
