#include "closure/passes/passive_field.hpp"

#include "closure/transport/field_summary.hpp"
#include "closure/transport/smooth_field.hpp"
#include "mesh/subdivision.hpp"

namespace efs {
namespace {

/// A jump a takes liquid from the pool into the wave layer, and gives it back elsewhere. The layer
/// can store nothing, so all liquid enters with the mixture of the rain and of what was taken. This
/// is that mixture over the rain's value, given the field q for a ratio of 1.
double mixing_ratio(const Cells& cells, const Vector& q, double start) {
  double taken = 0;
  double carried = 0;
  for (const CellPart& part : cells.on_surface) {
    const double leaving = std::max(-cells.inflow[part.cell], 0.0);
    taken += leaving;
    carried += leaving * q[part.cell] / start;
  }
  const double entering = cells.inflow.cwiseMax(0).sum();
  return (entering - taken) / (entering - carried);
}

}  // namespace

NamedField passive_field(const Flow& flow, const Transport& equation) {
  constexpr int parts = 4;  // of each edge; the numerical diffusion falls as its square
  const Mesh fine = subdivided(flow.mesh, parts);
  Points velocity = Points::Zero(2, fine.vertices.cols());
  for (int parent = 0; parent < count(flow.mesh.triangles); ++parent) {
    if (!flow.mesh.is_liquid(parent)) continue;
    const Element element = flow.element(parent);
    for (int child = 0; child < parts * parts; ++child) {
      for (const int v : fine.triangles[parent * parts * parts + child])
        velocity.col(v) = element.at(flow.barycentric(parent, fine.vertices.col(v))).v;
    }
  }
  const SmoothFields smooth(fine);
  const Cells cells(fine, smooth.vector_interpolant(velocity), boundary_inflow(flow, fine));
  Equations equations{as_coupled(equation)};
  check_field_names(equations);
  Transported solved = transported(cells, equations);
  if (flow.problem.closure.a && flow.problem.rain.flow_rate > 0 && equation.start != 0) {
    equations[0].start *= mixing_ratio(cells, solved.q.col(0), equation.start);
    solved = transported(cells, equations);
  }
  NamedField field = field_summary(cells, equations, solved, 0);
  field.q = smooth.interpolant(solved.q.col(0), 1);
  return field;
}

}  // namespace efs
