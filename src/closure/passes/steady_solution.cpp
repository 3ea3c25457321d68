// Not in the paper: a steady flow as the functions that a closure reads.
#include "closure/passes/passes.hpp"
#include "closure/passes/smooth_field.hpp"
#include "closure/passes/transport.hpp"
#include "paper/2c_steady/beyond/extra_terms.hpp"

namespace efs {
namespace {

/// Where the vertical at x first meets the surface, coming from the wall.
double pool_height(const Surface& surface, double x) {
  const Points& points = surface[x < 0 ? count(surface) - 1 : 0].points;
  const double side = surface.size() == 2 && x < 0 ? -1 : 1;
  const double at = surface.size() == 1 && points(0, 0) < 0 ? x : std::abs(x);
  for (Eigen::Index i = points.cols() - 2; i >= 0; --i) {
    const double from = side * points(0, i);
    if (from > at) continue;
    return std::lerp(points(1, i), points(1, i + 1),
                     std::min((at - from) / (side * points(0, i + 1) - from), 1.0));
  }
  return std::isnan(x) ? x : points(1, 0);
}

}  // namespace

SteadySolution steady_solution(const Iterate& iterate,
                               const std::shared_ptr<std::function<Real(Vec)>>& last_q) {
  const Mesh& mesh = iterate.mesh;
  const Flow flow = iterate.flow();
  Points velocity = Points::Zero(2, mesh.vertices.cols());
  Matrix strains = Matrix::Zero(mesh.vertices.cols(), 3);  // the mean over the triangles around
  Vector triangles = Vector::Zero(mesh.vertices.cols());
  for (int t = 0; t < count(mesh.triangles); ++t) {
    const Element element = flow.element(t);
    for (int k = 0; k < 3 && element.liquid; ++k) {
      const int v = mesh.triangles[t][k];
      velocity.col(v) = element.velocity.col(k);
      const Eigen::Vector3d S = strain(element.at(Barycentric::Unit(k)).grad_v);
      strains.row(v) += (S.transpose() - strains.row(v)) / ++triangles[v];
    }
  }
  const SmoothFields fields(mesh);
  return {
      .height = [surface = iterate.control.surface](double x) { return pool_height(surface, x); },
      .velocity =
          [u = fields.through(velocity.row(0), -1), v = fields.through(velocity.row(1), 1)](Vec x) {
            return Vec{u(x), v(x)};
          },
      .strain =
          [xx = fields.through(strains.col(0), 1), xy = fields.through(strains.col(1), -1),
           yy = fields.through(strains.col(2), 1)](Vec x) {
            return Tensor{xx(x), xy(x), yy(x)};
          },
      .transport =
          [mesh, velocity, fields, last_q](const Transport& equation) {
            auto q = fields.through(transported(mesh, velocity, equation), 1);
            if (last_q) *last_q = q;
            return q;
          }};
}

}  // namespace efs
