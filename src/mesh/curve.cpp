#include "mesh/curve.hpp"

#include "numerics/spline.hpp"

namespace efs {

Point Curve::tangent(int e) const {
  return e < 0 || e == edges() ? Point(side, 0)
                               : Point((points.col(e + 1) - points.col(e)) / length(e));
}

Point Curve::node_normal(int node) const {
  const Point chord = points.col(std::min(node + 1, edges())) - points.col(std::max(node - 1, 0));
  return side * turned(chord).normalized();
}

Vector Curve::arclength() const {
  Vector s = Vector::Zero(edges() + 1);
  for (int e = 0; e < edges(); ++e) s[e + 1] = s[e] + length(e);
  return s;
}

Vector Curve::position() const {
  const Eigen::ArrayXd along = arclength() / arclength()[edges()];
  return !has_lip() && points(0, 0) < 0 ? (2 * along - 1).abs().eval() : along;
}

Vector Curve::node_lengths() const {
  Vector lengths = Vector::Zero(edges() + 1);
  for (int e = 0; e < edges(); ++e) lengths.segment<2>(e).array() += length(e) / 2;
  return lengths;
}

Vector Curve::curvature(double contact_angle) const {
  const Vector lengths = node_lengths();
  Vector kappa(edges() + 1);
  for (int i = first_free(); i <= edges(); ++i) {
    const Point t = tangent(i);
    kappa[i] = std::atan2(-normal(i - 1).dot(t), tangent(i - 1).dot(t)) / lengths[i];
  }
  kappa[edges()] += (contact_angle - pi / 2) / lengths[edges()];
  if (has_lip()) kappa[0] = kappa[1];
  if (!has_lip() && points(0, 0) < 0) kappa[0] += (contact_angle - pi / 2) / lengths[0];
  return kappa;
}

double Curve::gas_area() const {
  const double lid = open_to.value_or(points(1, 0));
  double area = 0;
  for (int e = 0; e < edges(); ++e) {
    area += (points(0, e + 1) - points(0, e)) * (lid - (points(1, e) + points(1, e + 1)) / 2);
  }
  return side * area;
}

void Curve::restore_gas_area(double area) {
  // The area is linear in a vertical shift, so one trial shift finds the right one.
  const Vector s = arclength();
  const double L = s[edges()];
  const Vector shift = L * (pi / 2 / L * s).array().sin().pow(has_lip() ? 4 : 0);
  Curve trial = *this;
  trial.points.row(1) += shift;
  points.row(1) += (area - gas_area()) / (trial.gas_area() - gas_area()) * shift;
}

// A cubic, which takes a third of the room to the lid or the floor at most.
void Curve::add_meniscus(double contact_angle, double level_length) {
  const double slope = std::tan(pi / 2 - contact_angle);
  const Point end = points.col(edges());
  const double room = slope > 0 ? open_to.value_or(points(1, 0)) - end.y() : end.y();
  const double reach = std::min(level_length, room / std::abs(slope));
  const Eigen::ArrayXd from_wall = end.x() - points.row(0).array().abs();
  points.row(1) += slope * reach / 3 * (1 - from_wall / reach).max(0).cube().matrix();
}

Curve Curve::mirrored() const { return {Point(-1, 1).asDiagonal() * points, -side, open_to}; }

double Curve::signed_distance(const Point& p) const {
  double least_squared = infinity;
  int nearest = 0;
  for (int e = 0; e < edges(); ++e) {
    const Point edge = points.col(e + 1) - points.col(e);
    const Point offset = p - points.col(e);
    const double along = std::clamp(offset.dot(edge) / edge.squaredNorm(), 0.0, 1.0);
    const double squared = (offset - along * edge).squaredNorm();
    if (squared < least_squared) nearest = e;
    least_squared = std::min(least_squared, squared);
  }
  return std::copysign(std::sqrt(least_squared), normal(nearest).dot(p - points.col(nearest)));
}

Vector column_half_widths(const Surface& surface, int c) {
  const Curve& curve = surface[c];
  if (curve.open_to) {
    const auto y = curve.points.row(1).array();
    return y.min(*curve.open_to - y);
  }
  if (surface.size() == 1) return curve.points.row(0);
  Vector widths(curve.edges() + 1);
  for (int i = 0; i <= curve.edges(); ++i) {
    widths[i] = surface[1 - c].distance(curve.points.col(i)) / 2;
  }
  return widths;
}

Point neck(const Curve& curve) {
  if (!curve.has_lip()) return Point::Constant(unknown);
  int nearest = 0;
  (curve.side * curve.points.row(0)).minCoeff(&nearest);
  Point best = curve.points.col(nearest);
  if (nearest == 0 || nearest == curve.edges()) return best;
  const Vector s = curve.arclength();
  const CurveSpline spline(s, curve.points);
  for (const double sample : Vector::LinSpaced(401, s[nearest - 1], s[nearest + 1])) {
    const Point p = spline(sample);
    if (curve.side * p.x() < curve.side * best.x()) best = p;
  }
  return best;
}

}  // namespace efs
