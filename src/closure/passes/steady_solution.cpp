#include "closure/passes/steady_solution.hpp"

#include "closure/transport/field_summary.hpp"
#include "closure/transport/smooth_field.hpp"
#include "closure/transport/transport.hpp"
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

/// The liquid's flow at the vertices.
struct VertexFlow {
  explicit VertexFlow(const Flow& flow)
      : velocity(Points::Zero(2, flow.mesh.vertices.cols())),
        pressure(Vector::Zero(velocity.cols())),
        strains(Matrix::Zero(velocity.cols(), 3)) {
    Vector triangles = Vector::Zero(velocity.cols());
    for (int t = 0; t < count(flow.mesh.triangles); ++t) {
      const Element element = flow.element(t);
      for (int k = 0; k < 3 && element.liquid; ++k) {
        const int v = flow.mesh.triangles[t][k];
        velocity.col(v) = element.velocity.col(k);
        pressure[v] = element.pressure[k];
        const Eigen::Vector3d S = strain(element.at(Barycentric::Unit(k)).grad_v);
        strains.row(v) += (S.transpose() - strains.row(v)) / ++triangles[v];
      }
    }
  }

  Points velocity;
  Vector pressure;
  Matrix strains;  // the mean over the triangles around
};

}  // namespace

SteadySolution steady_solution(const Flow& flow, const std::shared_ptr<FieldRecord>& record) {
  const VertexFlow values(flow);
  const SmoothFields smooth(flow.mesh);
  const std::function<Vec(Vec)> velocity = smooth.vector_interpolant(values.velocity);
  const auto together = [mesh = flow.mesh, inflow = boundary_inflow(flow, flow.mesh), velocity,
                         smooth, record](const std::vector<CoupledTransport>& equations) {
    check_field_names(equations);
    const Cells cells(mesh, velocity, inflow);
    const Transported solved = transported(cells, equations);
    std::vector<std::function<Real(Vec)>> fields;
    for (int k = 0; k < count(equations); ++k) {
      fields.push_back(smooth.interpolant(solved.q.col(k), 1));
      if (!record) continue;
      NamedField field = field_summary(cells, equations, solved, k);
      field.q = fields.back();
      record->add(field, equations[k].name.empty());
    }
    return fields;
  };
  return {.height = [surface = flow.mesh.surface()](double x) { return pool_height(surface, x); },
          .velocity = velocity,
          .strain =
              [xx = smooth.interpolant(values.strains.col(0), 1),
               xy = smooth.interpolant(values.strains.col(1), -1),
               yy = smooth.interpolant(values.strains.col(2), 1)](Vec x) {
                return Tensor{xx(x), xy(x), yy(x)};
              },
          .transport = [together](const Transport& one) { return together({as_coupled(one)})[0]; },
          .pressure = smooth.interpolant(values.pressure, 1),
          .gradient = [smooth](const std::function<Real(Vec)>& q) { return smooth.gradient_of(q); },
          .transport_together = together};
}

}  // namespace efs
