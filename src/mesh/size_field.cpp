#include "mesh/size_field.hpp"

namespace efs {
namespace {

// The sizes at scale 1. They set how the triangles are shared out, and not what the solution
// converges to. First as shares of the box's half-width:
constexpr double largest_size = 1.0 / 6;         // far from the surface, where the flow is smooth
constexpr double largest_on_surface = 1.0 / 22;  // about ten edges to a capillary length
constexpr double at_rain_inlet = 1.0 / 40;       // four edges across the opening in the lid
constexpr double crater_width = 1.0 / 7;         // without a column, the finest part of the surface
constexpr double in_corner = 1.0 / 500;  // of the surface and a wall, if the stress is singular
// As shares of the column's half-width:
constexpr double at_lip = 1.0 / 16;          // the stress is singular there
constexpr double across_column = 0.35;       // three triangles from the axis to the surface
constexpr double fine_in_bend = 1.0 / 8;     // only a sharp bend gets shorter edges than this
constexpr double finest_in_bend = 1.0 / 50;  // so that a kink cannot swallow the whole mesh
// In radians, the angle that the surface may turn at one node, and that in a sharp bend:
constexpr double turn_per_edge = 0.15;
constexpr double sharpest_turn = 0.3;
// The growth of the size per unit of distance. It is capped on coarse meshes, since steeper grading
// would force sharp triangles.
constexpr double growth_from_lip = 1.0 / 5;
constexpr double growth_from_axis = 1.0 / 12;
constexpr double growth_off_surface = 0.17;
constexpr double steepest_off_surface = 0.45;
constexpr double growth_from_corner = 0.3;
constexpr double steepest_from_corner = 0.5;
constexpr double extra_growth_in_gas = 0.4;
constexpr double steepest_extra_in_gas = 0.25;

}  // namespace

SizeField::SizeField(const Box& box, const Surface& surface) : largest_(largest_size * box.right) {
  std::vector<std::array<double, 5>> rows;
  for (int c = 0; c < count(surface); ++c) {
    const Curve& curve = surface[c];
    const Vector s = curve.arclength();
    const Vector kappa = curve.curvature();
    const Vector half_width = column_half_widths(surface, c);
    double next_anchor = 0;
    for (int i = 0; i < curve.edges(); ++i) {
      const double at_inlet =
          curve.has_lip()
              ? at_lip * half_width[0] + growth_from_lip * s[i]
              : growth_from_axis * (crater_width * box.right + std::abs(curve.points(0, i)));
      const double radius = 1 / std::abs(kappa[i]);
      const double in_bend = std::max(
          finest_in_bend * half_width[i],
          std::clamp(fine_in_bend * half_width[i], turn_per_edge * radius, sharpest_turn * radius));
      const double size = std::min(
          {at_inlet, across_column * half_width[i], in_bend, largest_on_surface * box.right});
      if (s[i] < next_anchor) continue;  // a finer surface needs no more anchors
      next_anchor = s[i] + size / 2;
      rows.push_back(
          {curve.points(0, i), curve.points(1, i), curve.normal(i).x(), curve.normal(i).y(), size});
    }
  }
  if (!surface[0].has_lip()) rows.push_back({0, box.top, 0, 0, at_rain_inlet * box.right});
  const Eigen::Map<Eigen::ArrayXXd> table(rows.front().data(), 5, count(rows));
  anchors_ = table.topRows(2).transpose();
  normals_ = table.middleRows(2, 2).transpose();
  sizes_ = table.row(4);
}

double SizeField::at(const Point& p, double scale) const {
  const double growth = std::min(growth_off_surface * scale, steepest_off_surface);
  const double extra_in_gas = std::min(extra_growth_in_gas * scale, steepest_extra_in_gas);
  const auto dx = p.x() - anchors_.col(0);
  const auto dy = p.y() - anchors_.col(1);
  const auto into_gas = (dx * normals_.col(0) + dy * normals_.col(1)).max(0.0);
  const auto size = scale * sizes_ + growth * (dx * dx + dy * dy).sqrt() + extra_in_gas * into_gas;
  return std::min(size.minCoeff(), scale * largest_);
}

double size_near_walls(const Box& box, const Surface& surface, const Point& p, double scale) {
  double distance = infinity;
  for (const Curve& curve : surface) {
    for (const int end : {0, curve.edges()}) {
      if (std::abs(curve.points(0, end)) == box.right)
        distance = std::min(distance, (curve.points.col(end) - p).norm());
    }
  }
  return square(scale) * in_corner * box.right +
         std::min(growth_from_corner * scale, steepest_from_corner) * distance;
}

}  // namespace efs
