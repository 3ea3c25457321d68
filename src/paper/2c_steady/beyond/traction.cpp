// Not in the paper: a closure's traction on the surface, differentiated automatically.

#include "numerics/quadrature.hpp"
#include "paper/2c_steady/beyond/extra_terms.hpp"

namespace efs {
namespace {

/// The four vertices, then the velocities at the edge's start, end and middle.
using TractionInputs = std::array<Vec, 7>;

/// The term for the test function of each node. The edge starts at the vertex `start`.
std::array<Vec, 3> traction_rows(const Closure& closure, const TractionInputs& in, int start,
                                 double side) {
  // As Curve::curvature. The ends of a curve take their neighbours' κ, as they do Λ.
  const auto kappa = [&](int vertex) {
    const int i = std::clamp(vertex, 1, 2);
    const Vec a = in[i] - in[i - 1];
    const Vec b = in[i + 1] - in[i];
    return side * atan2(a.y * b.x - a.x * b.y, dot(a, b)) / ((norm(a) + norm(b)) / 2);
  };
  const Vec chord = in[start + 1] - in[start];
  const Real length = norm(chord);
  const Vec t = chord / length;
  std::array<Vec, 3> rows;
  for (const auto& [s, weight] : edge_rule) {
    const std::array phi{(1 - s) * (1 - 2 * s), s * (2 * s - 1), 4 * s * (1 - s)};
    const Vec T = closure.traction(
        {.x = in[start] + s * chord,
         .n = side * Vec{-t.y, t.x},
         .t = t,
         .v = phi[0] * in[4] + phi[1] * in[5] + phi[2] * in[6],
         .dv_ds = ((4 * s - 3) * in[4] + (4 * s - 1) * in[5] + (4 - 8 * s) * in[6]) / length,
         .kappa = (1 - s) * kappa(start) + s * kappa(start + 1)});
    for (int node = 0; node < 3; ++node) rows[node] -= weight * phi[node] * length * T;
  }
  return rows;
}

}  // namespace

ExtraTerm traction_term(const Flow& flow, const SurfaceEdge& edge, Part part) {
  const Mesh& mesh = flow.mesh;
  const std::vector<int>& curve = mesh.curves[edge.curve];
  const int first = std::clamp(edge.index - 1, 0, count(curve) - 4);
  const std::span vertices = std::span(curve).subspan(first, 4);
  Eigen::Matrix<double, 2, 7> values;
  values << mesh.vertices(Eigen::indexing::all, vertices),
      flow.state(edge.numbers).head(6).reshaped(2, 3);
  ExtraTerm term{edge.numbers, vertices, Matrix::Zero(8, part == Part::residual ? 1 : 8)};

  // A Real carries six derivatives, so three passes give all fourteen.
  Eigen::Matrix<double, 6, 18> slopes;
  for (int seeded = 0; seeded < (part == Part::residual ? 1 : 7); seeded += 3) {
    TractionInputs in;
    for (int k = 0; k < 7; ++k) {
      in[k] = k >= seeded && k < seeded + 3 ? variable(values.col(k), 2 * (k - seeded))
                                            : Vec{values(0, k), values(1, k)};
    }
    const auto rows =
        traction_rows(flow.problem.closure, in, edge.index - first, curve_side(edge.curve));
    for (int i = 0; i < 6; ++i) {
      const Real& row = i % 2 == 0 ? rows[i / 2].x : rows[i / 2].y;
      if (part == Part::residual) term.values(i) = row.value;
      slopes.block<1, 6>(i, 2 * seeded) = finite_slopes(row, mesh.vertices.col(edge.nodes[0]));
    }
  }
  if (part == Part::by_vertices) term.values.topRows<6>() = slopes.leftCols<8>();
  if (part == Part::by_state) term.values.topLeftCorner<6, 6>() = slopes.middleCols<6>(8);
  return term;
}

}  // namespace efs
