#include "io/plot/streamlines.hpp"

namespace efs {
namespace {

/// A triangle halfway along a level line of ψ. Such a line has the greater ψ on its left, as the
/// flow has.
Points arrow_head(const Curve& line, double size) {
  const Vector s = line.arclength();
  const int middle = static_cast<int>((s.array() < s.maxCoeff() / 2).count());
  const Point at = line.points.col(middle);
  const Point ahead = size * line.tangent(middle - 1);
  const Point sideways = 0.7 * turned(ahead);
  return polyline({at + ahead, at - ahead + sideways, at - ahead - sideways});
}

}  // namespace

ScalarField whole_box(const NodalFields& nodes, const Vector& values, double parity) {
  ScalarField field{nodes.points, nodes.linear_triangles(), values};
  if (nodes.points.row(0).minCoeff() < 0) return field;
  const int n = count(values);
  field.points =
      (Points(2, 2 * n) << nodes.points, Point(-1, 1).asDiagonal() * nodes.points).finished();
  field.values = (Vector(2 * n) << values, parity * values).finished();
  for (const auto& [a, b, apex] : nodes.linear_triangles()) {
    field.triangles.push_back({n + b, n + a, n + apex});
  }
  return field;
}

ScalarField masked(ScalarField field, const Vector& mask) {
  std::erase_if(field.triangles, [&](const Triangle& t) { return mask(t).minCoeff() <= 0.5; });
  return field;
}

ScalarField in_the_liquid(const NodalFields& nodes, const Vector& values, double parity) {
  const Vector is_liquid = (nodes.region.array() == 0).cast<double>();
  return masked(whole_box(nodes, values, parity), whole_box(nodes, is_liquid, 1).values);
}

ScalarField liquid_stream_function(const NodalFields& nodes) {
  int middle = 0;
  nodes.points.colwise().norm().minCoeff(&middle);
  const Vector psi = stream_function(nodes);
  return in_the_liquid(nodes, psi.array() - psi[middle], -1);
}

void draw_streamlines(Panel& panel, const ScalarField& psi, const Vector& levels) {
  const double head_size = psi.points.row(0).maxCoeff() / 40;
  Paths streamlines;
  Paths heads;
  for (const double level : levels) {
    for (const Points& line : level_lines(psi, level)) {
      streamlines.push_back(line);
      if (Curve{line}.arclength().maxCoeff() > 10 * head_size)
        heads.push_back(arrow_head({line}, head_size));
    }
  }
  panel.lines(streamlines, {.colour = "#333333", .width = 0.7}, "streamlines");
  panel.fill(heads, "#222222");
}

}  // namespace efs
