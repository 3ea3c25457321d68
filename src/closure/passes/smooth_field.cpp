#include "closure/passes/smooth_field.hpp"

#include "paper/2c_steady/element.hpp"

namespace efs {
namespace {

/// Beside a steep front a plane would overshoot. So flatten it until, at the vertices around its
/// own, it stays within their range of values (after Barth and Jespersen).
void limit_slopes(const Mesh& mesh, const Vector& values, Eigen::Matrix3Xd& planes) {
  constexpr double slack =
      0.02;  // of that range; it spares a smooth field that peaks on a boundary
  Vector least = values;
  Vector most = values;
  for (int t = 0; t < count(mesh.triangles); ++t) {
    const Triangle& corners = mesh.triangles[t];
    if (!mesh.is_liquid(t)) continue;
    least(corners) = least(corners).cwiseMin(values(corners).minCoeff());
    most(corners) = most(corners).cwiseMax(values(corners).maxCoeff());
  }
  for (int t = 0; t < count(mesh.triangles); ++t) {
    for (int k = 0; k < 9 && mesh.is_liquid(t); ++k) {
      const int v = mesh.triangles[t][k / 3];
      const Point edge = mesh.vertices.col(mesh.triangles[t][k % 3]) - mesh.vertices.col(v);
      const double rise = planes.col(v).tail<2>().dot(edge);
      const double room =
          std::abs((rise > 0 ? most : least)[v] - values[v]) + slack * (most[v] - least[v]);
      if (std::abs(rise) > room) planes.col(v).tail<2>() *= room / std::abs(rise);
    }
  }
}

}  // namespace

struct SmoothFields::Layout {
  static constexpr int bins = 64;  // each way; a bin lists the vertices that reach into it

  explicit Layout(const Mesh& its_mesh)
      : mesh(its_mesh),
        box(mesh.bounds()),
        reach(Vector::Zero(mesh.vertices.cols())),
        near(bins * bins) {
    for (const Triangle& t : mesh.triangles) {
      for (int k = 0; k < 6; ++k) {
        const Point edge =
            mesh.vertices.col(t[k % 3]) - mesh.vertices.col(t[(k % 3 + 1 + k / 3) % 3]);
        reach[t[k % 3]] = std::max(reach[t[k % 3]], edge.norm());
      }
    }
    for (int v = 0; v < count(reach); ++v) {
      const auto [i0, j0] = bin(mesh.vertices(0, v) - reach[v], mesh.vertices(1, v) - reach[v]);
      const auto [i1, j1] = bin(mesh.vertices(0, v) + reach[v], mesh.vertices(1, v) + reach[v]);
      for (int j = j0; j <= j1; ++j) {
        for (int i = i0; i <= i1; ++i) near[j * bins + i].push_back(v);
      }
    }
  }

  [[nodiscard]] std::pair<int, int> bin(double x, double y) const {
    const auto index = [](double share) {
      return std::clamp(static_cast<int>(share * bins), 0, bins - 1);
    };
    return {index((x - box.left) / (box.right - box.left)),
            index((y - box.bottom) / (box.top - box.bottom))};
  }

  /// `planes` has the value and the gradient at each vertex.
  [[nodiscard]] Real blend(const Eigen::Matrix3Xd& planes, bool positive, const Real& x,
                           const Real& y) const {
    constexpr double core = 1e-6;  // keeps the weight finite at the vertex itself
    Eigen::Vector3d weights = Eigen::Vector3d::Zero();  // a sum, and its two derivatives
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    const auto [i, j] = bin(x.value, y.value);
    for (const int v : near[j * bins + i]) {
      const Point offset(x.value - mesh.vertices(0, v), y.value - mesh.vertices(1, v));
      const double r2 = offset.squaredNorm() / square(reach[v]);
      if (r2 >= 1) continue;
      const double w = (1 - r2) * (1 - r2) * (1 - r2) / (r2 + core);
      const Point grad_w = -w * (3 / (1 - r2) + 1 / (r2 + core)) * 2 / square(reach[v]) * offset;
      const Eigen::Vector3d f = continued(planes.col(v), offset, positive);
      weights += Eigen::Vector3d(w, grad_w.x(), grad_w.y());
      sum += w * f + f[0] * Eigen::Vector3d(0, grad_w.x(), grad_w.y());
    }
    const double f = sum[0] / weights[0];
    if (positive && f == 0) return 0;  // with no slope, so that its square root has none
    const Eigen::Vector3d slopes = (sum - f * weights) / weights[0];
    return chain(f, slopes[1], x, slopes[2], y);
  }

  /// The plane at an offset from its vertex. If it must stay positive, it falls exponentially.
  static Eigen::Vector3d continued(const Eigen::Vector3d& plane, const Point& offset,
                                   bool positive) {
    const double rise = plane[1] * offset.x() + plane[2] * offset.y();
    if (positive && rise < 0) return plane * std::exp(rise / plane[0]);
    return {plane[0] + rise, plane[1], plane[2]};
  }

  Mesh mesh;
  Box box;
  Vector reach;  // of each vertex's weight: its longest edge
  std::vector<std::vector<int>> near;
};

SmoothFields::SmoothFields(const Mesh& mesh) : layout_(std::make_shared<Layout>(mesh)) {}

std::function<Real(Vec)> SmoothFields::through(const Vector& values, double parity) const {
  const Mesh& mesh = layout_->mesh;
  Eigen::Matrix3Xd planes = Eigen::Matrix3Xd::Zero(3, values.size());
  Vector areas = Vector::Zero(values.size());
  for (int t = 0; t < count(mesh.triangles); ++t) {
    if (!mesh.is_liquid(t)) continue;
    const Element element(mesh.corners(t), true, {});
    const Point gradient = element.grad_L * Eigen::Vector3d(values(mesh.triangles[t]));
    for (const int v : mesh.triangles[t]) {
      planes.col(v) += element.area * Eigen::Vector3d(0, gradient.x(), gradient.y());
      areas[v] += element.area;
    }
  }
  bool positive = true;
  for (int v = 0; v < count(values); ++v) {
    if (areas[v] == 0) continue;
    planes.col(v) = planes.col(v) / areas[v] + Eigen::Vector3d(values[v], 0, 0);
    positive = positive && values[v] >= 0;
  }
  limit_slopes(mesh, values, planes);
  for (int v = 0; v < count(values); ++v) {
    if (areas[v] > 0) continue;
    int nearest = 0;
    Point offset = Point::Constant(infinity);
    for (const std::vector<int>& curve : mesh.curves) {
      for (const int other : curve) {
        const Point to_here = mesh.vertices.col(v) - mesh.vertices.col(other);
        if (to_here.squaredNorm() < offset.squaredNorm())
          std::tie(nearest, offset) = std::pair(other, to_here);
      }
    }
    const double share = std::min(1.0, layout_->reach[nearest] / offset.norm());
    planes.col(v) = Layout::continued(planes.col(nearest), share * offset, positive);
    planes.col(v).tail<2>() *= share * share;
  }
  return [layout = layout_, planes, positive, parity](const Vec& p) -> Real {
    const Box& box = layout->box;
    if (!std::isfinite(p.x.value + p.y.value)) return unknown;
    const double side = box.left == 0 && p.x < 0 ? -1 : 1;  // the half that is not solved
    const Real f = layout->blend(planes, positive, min(max(side * p.x, box.left), box.right),
                                 min(max(p.y, box.bottom), box.top));
    return side < 0 ? parity * f : f;
  };
}

}  // namespace efs
