#include "mesh/size_field.hpp"

#include <algorithm>

namespace efs {

SizeField::SizeField(const Box& box, const Surface& surface) : largest_(box.right / 6) {
  std::vector<std::array<double, 5>> rows;
  for (int c = 0; c < count(surface); ++c) {
    const Curve& curve = surface[c];
    const Vector s = curve.arclength();
    const Vector kappa = curve.curvature();
    const Vector half_width = column_half_widths(surface, c);
    double next_anchor = 0;
    for (int i = 0; i < curve.edges(); ++i) {
      const double at_inlet = curve.has_lip() ? half_width[0] / 16 + s[i] / 5
                                              : (box.right / 7 + std::abs(curve.points(0, i))) / 12;
      const double in_bend = std::max(0.15 / std::abs(kappa[i]), half_width[i] / 8);
      const double size = std::min({at_inlet, 0.35 * half_width[i], in_bend, box.right / 22});
      if (s[i] < next_anchor) continue;  // a finer surface needs no more anchors
      next_anchor = s[i] + size / 2;
      rows.push_back(
          {curve.points(0, i), curve.points(1, i), curve.normal(i).x(), curve.normal(i).y(), size});
    }
  }
  if (!surface[0].has_lip())
    rows.push_back({0, box.top, 0, 0, box.right / 40});  // the rain's inlet
  const Eigen::Map<Eigen::ArrayXXd> table(rows.front().data(), 5, count(rows));
  anchors_ = table.topRows(2).transpose();
  normals_ = table.middleRows(2, 2).transpose();
  sizes_ = table.row(4);
}

double SizeField::at(const Point& p, double scale) const {
  // The growth is capped, since steeper grading would force sharp triangles.
  const double growth = std::min(0.17 * scale, 0.45);
  const double extra_in_gas = std::min(0.4 * scale, 0.25);
  const auto dx = p.x() - anchors_.col(0);
  const auto dy = p.y() - anchors_.col(1);
  const auto into_gas = (dx * normals_.col(0) + dy * normals_.col(1)).max(0.0);
  const auto size = scale * sizes_ + growth * (dx * dx + dy * dy).sqrt() + extra_in_gas * into_gas;
  return std::min(size.minCoeff(), scale * largest_);
}

}  // namespace efs
