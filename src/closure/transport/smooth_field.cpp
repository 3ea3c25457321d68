#include "closure/transport/smooth_field.hpp"

#include "closure/transport/parabolas.hpp"

namespace efs {
namespace {

/// The parabola's value and slope at an offset from its vertex. If it must stay positive, it falls
/// exponentially from half of the vertex's value on.
Eigen::Vector3d continued(const Parabola& parabola, const Point& offset, bool positive) {
  const double f = parabola.value + parabola.rise(offset);
  const Point slope = parabola.slope + parabola.curvature * offset;
  const double half = parabola.value / 2;
  if (positive && f < half)
    return Eigen::Vector3d(half, slope.x(), slope.y()) * std::exp(f / std::abs(half) - 1);
  return {f, slope.x(), slope.y()};
}

}  // namespace

struct SmoothFields::Layout {
  static constexpr int bins = 64;  // each way; a bin lists the vertices that reach into it
  /// A vertex in the gas reaches less far, to keep out of the liquid. Above 1/√3, the corners of a
  /// triangle still cover it.
  static constexpr double reach_in_gas = 0.7;

  explicit Layout(const Mesh& mesh)
      : vertices(mesh.vertices),
        box(mesh.bounds()),
        fits(mesh),
        reach(Vector::Zero(vertices.cols())),
        near(bins * bins),
        nearest_on_surface(vertices.cols(), -1) {
    for (const Triangle& t : mesh.triangles) {
      for (int k = 0; k < 3; ++k) {
        const double side = (vertices.col(t[k]) - vertices.col(t[(k + 1) % 3])).norm();
        for (const int v : t)
          reach[v] = std::max(reach[v], fits.is_liquid(v) ? side : reach_in_gas * side);
      }
    }
    for (int v = 0; v < count(reach); ++v) {
      const auto [i0, j0] = bin(vertices(0, v) - reach[v], vertices(1, v) - reach[v]);
      const auto [i1, j1] = bin(vertices(0, v) + reach[v], vertices(1, v) + reach[v]);
      for (int j = j0; j <= j1; ++j) {
        for (int i = i0; i <= i1; ++i) near[j * bins + i].push_back(v);
      }
      if (!fits.is_liquid(v)) nearest_on_surface[v] = nearest_of(mesh.curves, vertices.col(v));
    }
  }

  [[nodiscard]] int nearest_of(const std::vector<std::vector<int>>& curves, const Point& x) const {
    std::pair nearest(infinity, 0);
    for (const std::vector<int>& curve : curves) {
      for (const int v : curve) nearest = std::min(nearest, {(vertices.col(v) - x).norm(), v});
    }
    return nearest.second;
  }

  [[nodiscard]] std::pair<int, int> bin(double x, double y) const {
    const auto index = [](double share) {
      return std::clamp(static_cast<int>(share * bins), 0, bins - 1);
    };
    return {index((x - box.left) / (box.right - box.left)),
            index((y - box.bottom) / (box.top - box.bottom))};
  }

  [[nodiscard]] Real blend(const std::vector<Parabola>& parabolas, bool positive, const Real& x,
                           const Real& y) const {
    constexpr double core = 1e-6;  // keeps the weight finite at the vertex itself
    Eigen::Vector3d weights = Eigen::Vector3d::Zero();  // a sum, and its two derivatives
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    const auto [i, j] = bin(x.value, y.value);
    for (const int v : near[j * bins + i]) {
      const Point offset(x.value - vertices(0, v), y.value - vertices(1, v));
      const double r2 = offset.squaredNorm() / square(reach[v]);
      if (r2 >= 1) continue;
      const double w = (1 - r2) * (1 - r2) * (1 - r2) / (r2 + core);
      const Point grad_w = -w * (3 / (1 - r2) + 1 / (r2 + core)) * 2 / square(reach[v]) * offset;
      const Eigen::Vector3d f = continued(parabolas[v], offset, positive);
      weights += Eigen::Vector3d(w, grad_w.x(), grad_w.y());
      sum += w * f + f[0] * Eigen::Vector3d(0, grad_w.x(), grad_w.y());
    }
    const double f = sum[0] / weights[0];
    if (positive && f == 0) return 0;  // with no slope, so that its square root has none
    const Eigen::Vector3d slopes = (sum - f * weights) / weights[0];
    return chain(f, slopes[1], x, slopes[2], y);
  }

  Points vertices;
  Box box;
  ParabolaFits fits;
  Vector reach;  // of each vertex's weight: the longest side of its triangles
  std::vector<std::vector<int>> near;
  std::vector<int> nearest_on_surface;  // to each vertex in the gas
};

SmoothFields::SmoothFields(const Mesh& mesh) : layout_(std::make_shared<Layout>(mesh)) {}

std::function<Real(Vec)> SmoothFields::through(const Vector& values, double parity) const {
  std::vector<Parabola> parabolas = layout_->fits.through(values);
  layout_->fits.limit(parabolas);
  const bool positive =
      std::ranges::all_of(parabolas, [](const Parabola& p) { return p.value >= 0; });
  for (int v = 0; v < count(values); ++v) {
    const int nearest = layout_->nearest_on_surface[v];
    if (nearest < 0) continue;
    const Point offset = layout_->vertices.col(v) - layout_->vertices.col(nearest);
    const double share = std::min(1.0, layout_->reach[nearest] / offset.norm());
    const Eigen::Vector3d f = continued(parabolas[nearest], share * offset, positive);
    parabolas[v] = {f[0], share * share * f.tail<2>()};
  }
  // Shared, since a closure's terms copy their fields freely.
  const auto kept = std::make_shared<const std::vector<Parabola>>(std::move(parabolas));
  return [layout = layout_, kept, positive, parity](const Vec& p) -> Real {
    const Box& box = layout->box;
    if (!std::isfinite(p.x.value + p.y.value)) return unknown;
    const double side = box.left == 0 && p.x < 0 ? -1 : 1;  // the half that is not solved
    const Real f = layout->blend(*kept, positive, min(max(side * p.x, box.left), box.right),
                                 min(max(p.y, box.bottom), box.top));
    return side < 0 ? parity * f : f;
  };
}

std::function<Vec(Vec)> SmoothFields::vector_through(const Points& values) const {
  return [along_x = through(values.row(0), -1), along_y = through(values.row(1), 1)](Vec x) {
    return Vec{along_x(x), along_y(x)};
  };
}

std::function<Vec(Vec)> SmoothFields::gradient_of(const std::function<Real(Vec)>& q) const {
  const Points& x = layout_->vertices;
  Vector values = Vector::Zero(x.cols());
  for (int v = 0; v < count(values); ++v) {
    if (layout_->fits.is_liquid(v)) values[v] = q({x(0, v), x(1, v)}).value;
  }
  const std::vector<Parabola> parabolas = layout_->fits.through(values);
  Points slopes(2, x.cols());
  for (int v = 0; v < count(values); ++v) slopes.col(v) = parabolas[v].slope;
  return vector_through(slopes);
}

}  // namespace efs
