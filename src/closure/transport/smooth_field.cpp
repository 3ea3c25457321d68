#include "closure/transport/smooth_field.hpp"

#include "closure/transport/parabolas.hpp"
#include "mesh/bins.hpp"

namespace efs {
namespace {

struct ValueAndSlope {
  double value = 0;
  Point slope = Point::Zero();
};

/// The parabola at an offset from its vertex. If it must stay positive, it falls exponentially from
/// half of the vertex's value on.
inline ValueAndSlope continued(const Parabola& parabola, const Point& offset, bool positive) {
  const Point slope = parabola.gradient + parabola.hessian * offset;
  const double f = parabola.value + offset.dot(parabola.gradient + slope) / 2;
  const double half = parabola.value / 2;
  if (!positive || f >= half) return {f, slope};
  const double decay = std::exp(f / std::abs(half) - 1);
  return {decay * half, decay * slope};
}

}  // namespace

struct SmoothFields::Layout {
  static constexpr int bins_each_way = 64;
  /// A vertex in the gas reaches less far, to keep out of the liquid. Above 1/√3, the corners of a
  /// triangle still cover it.
  static constexpr double support_radius_in_gas = 0.7;

  explicit Layout(const Mesh& mesh)
      : vertices(mesh.vertices),
        box(mesh.bounds()),
        fits(mesh),
        support_radius(Vector::Zero(vertices.cols())),
        bins(box, bins_each_way),
        nearest_on_surface(vertices.cols(), -1) {
    for (const Triangle& t : mesh.triangles) {
      for (int k = 0; k < 3; ++k) {
        const double side = (vertices.col(t[k]) - vertices.col(t[(k + 1) % 3])).norm();
        for (const int v : t)
          support_radius[v] =
              std::max(support_radius[v], fits.is_liquid(v) ? side : support_radius_in_gas * side);
      }
    }
    for (int v = 0; v < count(support_radius); ++v) {
      bins.add(v, vertices.col(v).array() - support_radius[v],
               vertices.col(v).array() + support_radius[v]);
      if (!fits.is_liquid(v)) nearest_on_surface[v] = nearest_of(mesh.curves, vertices.col(v));
    }
    inverse_radius2 = support_radius.array().square().inverse();
  }

  [[nodiscard]] int nearest_of(const std::vector<std::vector<int>>& curves, const Point& x) const {
    std::pair nearest(infinity, 0);
    for (const std::vector<int>& curve : curves) {
      for (const int v : curve) nearest = std::min(nearest, {(vertices.col(v) - x).norm(), v});
    }
    return nearest.second;
  }

  /// f = Σ w fᵥ / Σ w and its gradient, where fᵥ is the parabola of the vertex v. Its weight is
  /// w = (1 - r²)³/r², with r the distance from v over v's support_radius. Most of the time of a
  /// closure with fields is spent here, so this works on plain numbers.
  [[nodiscard]] ValueAndSlope blend(const std::vector<Parabola>& parabolas, bool positive,
                                    const Point& x) const {
    constexpr double core = 1e-6;  // added to r², keeps the weight finite at the vertex itself
    ValueAndSlope weights;         // Σ w
    ValueAndSlope sum;             // Σ w fᵥ
    for (const int v : bins.near(x)) {
      const Point offset = x - vertices.col(v);
      const double r2 = offset.squaredNorm() * inverse_radius2[v];
      if (r2 >= 1) continue;
      const double ratio = (1 - r2) / (r2 + core);
      const double w = square(1 - r2) * ratio;
      const Point grad_w = -2 * (1 - r2) * ratio * (3 + ratio) * inverse_radius2[v] * offset;
      const ValueAndSlope f = continued(parabolas[v], offset, positive);
      weights.value += w;
      weights.slope += grad_w;
      sum.value += w * f.value;
      sum.slope += w * f.slope + f.value * grad_w;
    }
    const double f = sum.value / weights.value;
    if (positive && f == 0) return {};  // with no slope, so that its square root has none
    return {f, (sum.slope - f * weights.slope) / weights.value};
  }

  Points vertices;
  Box box;
  ParabolaFits fits;
  Vector support_radius;  // of each vertex's weight: the longest side of its triangles
  Vector inverse_radius2;
  Bins bins;                            // of the vertices, by their supports
  std::vector<int> nearest_on_surface;  // to each vertex in the gas
};

SmoothFields::SmoothFields(const Mesh& mesh) : layout_(std::make_shared<Layout>(mesh)) {}

std::function<Real(Vec)> SmoothFields::interpolant(const Vector& values, double parity) const {
  std::vector<Parabola> parabolas = layout_->fits.through(values);
  layout_->fits.limit(parabolas);
  const bool positive =
      std::ranges::all_of(parabolas, [](const Parabola& p) { return p.value >= 0; });
  for (int v = 0; v < count(values); ++v) {
    const int nearest = layout_->nearest_on_surface[v];
    if (nearest < 0) continue;
    const Point offset = layout_->vertices.col(v) - layout_->vertices.col(nearest);
    const double share = std::min(1.0, layout_->support_radius[nearest] / offset.norm());
    const ValueAndSlope f = continued(parabolas[nearest], share * offset, positive);
    parabolas[v] = {f.value, share * share * f.slope};
  }
  // Shared, since a closure's terms copy their fields freely.
  const auto kept = std::make_shared<const std::vector<Parabola>>(std::move(parabolas));
  return [layout = layout_, kept, positive, parity](const Vec& p) -> Real {
    const Box& box = layout->box;
    if (!std::isfinite(p.x.value + p.y.value)) return unknown;
    const double side = box.left == 0 && p.x < 0 ? -1 : 1;  // the half that is not solved
    const Point x(side * p.x.value, p.y.value);
    const Point in_box(std::clamp(x.x(), box.left, box.right),
                       std::clamp(x.y(), box.bottom, box.top));
    const auto [f, slope] = layout->blend(*kept, positive, in_box);
    const double sign = side < 0 ? parity : 1;
    // Beyond a side of the box, f does not vary across that side.
    return chain(sign * f, x.x() == in_box.x() ? sign * side * slope.x() : 0, p.x,
                 x.y() == in_box.y() ? sign * slope.y() : 0, p.y);
  };
}

std::function<Vec(Vec)> SmoothFields::vector_interpolant(const Points& values) const {
  return
      [along_x = interpolant(values.row(0), -1), along_y = interpolant(values.row(1), 1)](Vec x) {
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
  for (int v = 0; v < count(values); ++v) slopes.col(v) = parabolas[v].gradient;
  return vector_interpolant(slopes);
}

}  // namespace efs
