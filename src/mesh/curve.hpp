// One branch of the effective surface as a polygon, with its tangent, normal and curvature.
// paper/appendix/tangential_calculus.hpp has the derivatives along it.
#pragma once

#include "numerics/types.hpp"

namespace efs {

/// A polygon from the lip of the inlet to a side wall. Edge e joins the nodes e and e + 1.
struct Curve {
  Points points;
  double side = 1;  // +1 ends on the right wall, -1 on the left
  /// Under rain there is no lip: the curve starts on the axis or on the left wall, and slides there
  /// as it does at its end. This is then the height of the lid.
  std::optional<double> open_to{};

  [[nodiscard]] bool has_lip() const { return !open_to; }
  /// The first node that can move, and how many can.
  [[nodiscard]] int first_free() const { return has_lip() ? 1 : 0; }
  [[nodiscard]] int free_nodes() const { return edges() + 1 - first_free(); }
  [[nodiscard]] int edges() const { return static_cast<int>(points.cols()) - 1; }
  [[nodiscard]] double length(int e) const { return (points.col(e + 1) - points.col(e)).norm(); }

  /// t, towards the wall. Beyond its ends the curve goes on level.
  [[nodiscard]] Point tangent(int e) const;
  /// n, out of the liquid.
  [[nodiscard]] Point normal(int e) const { return side * turned(tangent(e)); }
  /// n at a node: the normal of the chord between its neighbours, or at an end that of its edge.
  [[nodiscard]] Point node_normal(int node) const;
  /// The direction in which a node moves: n, but upwards at the wall and if there is no lip.
  [[nodiscard]] Point direction(int node) const {
    return has_lip() && node < edges() ? node_normal(node) : Point(0, 1);
  }

  /// s at each node.
  [[nodiscard]] Vector arclength() const;
  /// s/L at each node. On a curve from wall to wall, it runs from the middle to either end.
  [[nodiscard]] Vector position() const;
  /// The length that belongs to each node: half of each edge that meets there.
  [[nodiscard]] Vector node_lengths() const;
  /// κ at each node: the angle turned there over its length, positive where the liquid bulges.
  /// At the wall it is the turn into the contact angle. The lip takes its neighbour's value.
  [[nodiscard]] Vector curvature(double contact_angle = pi / 2) const;

  /// The area of the gas between the curve and the lid.
  [[nodiscard]] double gas_area() const;
  /// Shifts the nodes vertically, most at the wall, so that gas_area() is exactly `area`.
  void restore_gas_area(double area);

  /// Bends a level end, at most so long, so that it meets the wall at the contact angle.
  void add_meniscus(double contact_angle, double level_length);
  /// The image in the axis.
  [[nodiscard]] Curve mirrored() const;
  /// To the nearest point of the curve; positive on the side of the gas.
  [[nodiscard]] double signed_distance(const Point& p) const;
  [[nodiscard]] double distance(const Point& p) const { return std::abs(signed_distance(p)); }
};

/// The right curve and, if both halves of the box are solved, the left one.
using Surface = std::vector<Curve>;

/// The side on which curve c of a surface ends.
constexpr double curve_side(int c) { return c == 0 ? 1 : -1; }

/// Half the gap between each node of curve c and the other side of the column; without
/// a column, the gap to the floor or the lid.
Vector column_half_widths(const Surface& surface, int c);

/// The point of the curve nearest the axis, between the nodes if need be. NaN without a column.
Point neck(const Curve& curve);

}  // namespace efs
