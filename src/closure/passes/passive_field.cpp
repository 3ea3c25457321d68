#include "closure/passes/passive_field.hpp"

#include "closure/transport/field_summary.hpp"
#include "closure/transport/smooth_field.hpp"
#include "mesh/subdivision.hpp"

namespace efs {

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
  const Equations equations{as_coupled(equation)};
  check_field_names(equations);
  const Transported solved = transported(cells, equations);
  NamedField field = field_summary(cells, equations, solved, 0);
  field.q = smooth.interpolant(solved.q.col(0), 1);
  return field;
}

}  // namespace efs
