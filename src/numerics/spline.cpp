#include "numerics/spline.hpp"

namespace efs {

int interval_of(const Vector& knots, double s) {
  const auto after = std::upper_bound(knots.begin() + 1, knots.end() - 1, s);
  return static_cast<int>(after - knots.begin()) - 1;
}

double interpolate(const Vector& knots, const Vector& values, double s) {
  const int k = interval_of(knots, s);
  return std::lerp(values[k], values[k + 1], (s - knots[k]) / (knots[k + 1] - knots[k]));
}

CurveSpline::CurveSpline(Vector knots, Points points)
    : knots_(std::move(knots)), points_(std::move(points)), bends_(Points::Zero(2, knots_.size())) {
  // A tridiagonal system, whose first and last rows make the end bends equal their neighbours'.
  const int last = count(knots_) - 1;
  Vector upper = Vector::Constant(last, -1);
  for (int k = 1; k < last; ++k) {
    const double before = knots_[k] - knots_[k - 1];
    const double after = knots_[k + 1] - knots_[k];
    const Point kink = (points_.col(k + 1) - points_.col(k)) / after -
                       (points_.col(k) - points_.col(k - 1)) / before;
    const double pivot = 2 * (before + after) - before * upper[k - 1];
    upper[k] = after / pivot;
    bends_.col(k) = (6 * kink - before * bends_.col(k - 1)) / pivot;
  }
  bends_.col(last) = bends_.col(last - 1) / (1 + upper[last - 1]);
  for (int k = last - 1; k >= 0; --k) bends_.col(k) -= upper[k] * bends_.col(k + 1);
}

Point CurveSpline::operator()(double s) const {
  const int k = interval_of(knots_, s);
  const double h = knots_[k + 1] - knots_[k];
  const double b = (s - knots_[k]) / h;
  const double a = 1 - b;
  return a * points_.col(k) + b * points_.col(k + 1) +
         h * h / 6 * ((a * a * a - a) * bends_.col(k) + (b * b * b - b) * bends_.col(k + 1));
}

namespace {

/// The weights of four values in a row at t in [0, 1] between the middle two, and their slopes.
std::pair<Eigen::Vector4d, Eigen::Vector4d> catmull_rom(double t) {
  const Eigen::Matrix4d basis{{0, -1, 2, -1}, {2, 0, -5, 3}, {0, 1, 4, -3}, {0, 0, -1, 1}};
  return {basis * Eigen::Vector4d(1, t, t * t, t * t * t) / 2,
          basis * Eigen::Vector4d(0, 1, 2 * t, 3 * t * t) / 2};
}

}  // namespace

Real bicubic(const Eigen::ArrayXXd& values, const Real& i, const Real& j) {
  const auto i0 = static_cast<Eigen::Index>(std::floor(i.value));
  const auto j0 = static_cast<Eigen::Index>(std::floor(j.value));
  Eigen::Matrix4d patch;
  for (int b = 0; b < 4; ++b) {
    for (int a = 0; a < 4; ++a) {
      patch(a, b) = values(std::clamp<Eigen::Index>(i0 + a - 1, 0, values.rows() - 1),
                           std::clamp<Eigen::Index>(j0 + b - 1, 0, values.cols() - 1));
    }
  }
  const auto [wi, dwi] = catmull_rom(i.value - std::floor(i.value));
  const auto [wj, dwj] = catmull_rom(j.value - std::floor(j.value));
  return chain(wi.dot(patch * wj), dwi.dot(patch * wj), i, wi.dot(patch * dwj), j);
}

}  // namespace efs
