// Not in the paper: a closure's stress τ(x, S) and its force f(x, v) in the liquid, where S is the
// symmetric part of ∇v, and its traction on the surface. All are differentiated automatically.
#include "paper/2c_steady/beyond/extra_terms.hpp"

#include "numerics/quadrature.hpp"

namespace efs {
namespace {

Matrix2 symmetric(const Eigen::Vector3d& t) { return Matrix2{{t[0], t[1]}, {t[1], t[2]}}; }

/// τ and f at one point, with their derivatives.
struct LiquidTerms {
  LiquidTerms(const Closure& closure, const Point& x, const FlowPoint& point) {
    if (closure.stress) {
      const Eigen::Vector3d S = strain(point.grad_v);
      const Tensor t =
          closure.stress(variable(x, 0), {variable(S[0], 2), variable(S[1], 3), variable(S[2], 4)});
      tau = symmetric({t.xx.value, t.xy.value, t.yy.value});
      tau_slopes << finite_slopes(t.xx, x), finite_slopes(t.xy, x), finite_slopes(t.yy, x);
    }
    if (closure.force) {
      const Vec force = closure.force(variable(x, 0), variable(point.v, 2));
      f = Point(force.x.value, force.y.value);
      f_slopes << finite_slopes(force.x, x), finite_slopes(force.y, x);
    }
  }
  [[nodiscard]] Matrix2 tau_rate(const Point& x_rate, const Matrix2& grad_v_rate) const {
    return symmetric(tau_slopes.leftCols<2>() * x_rate +
                     tau_slopes.middleCols<3>(2) * strain(grad_v_rate));
  }

  Matrix2 tau = Matrix2::Zero();
  Point f = Point::Zero();
  Eigen::Matrix<double, 3, 6> tau_slopes = Eigen::Matrix<double, 3, 6>::Zero();  // by x, then S
  Eigen::Matrix<double, 2, 6> f_slopes = Eigen::Matrix<double, 2, 6>::Zero();    // by x, then v
};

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

/// -∫ T·w over one edge of the surface, for the closure's traction T. T may read κ, so the term
/// depends on four vertices in a row.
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

}  // namespace

ExtraTerm liquid_term(const Flow& flow, int triangle, Part part) {
  const Element element = flow.element(triangle);
  Matrix values = Matrix::Zero(15, part == Part::residual ? 1 : part == Part::by_state ? 15 : 6);
  for (const TrianglePoint& rule : triangle_rule) {
    const Barycentric L(rule.barycentric.data());
    const FlowPoint point = element.at(L);
    const LiquidTerms terms(flow.problem.closure, element.corners * L, point);
    const auto add = [&](int column, const Point& force, const Matrix2& stress) {
      values.col(column) += rule.weight * element.area * tested(point, L, -force, stress, 0);
    };
    if (part == Part::residual) add(0, terms.f, terms.tau);
    for (int k = 0; part == Part::by_state && k < 12; ++k) {
      const Matrix2 grad_dv = Point::Unit(k % 2) * point.grad_phi.col(k / 2).transpose();
      add(k, point.phi[k / 2] * terms.f_slopes.col(2 + k % 2),
          terms.tau_rate(Point::Zero(), grad_dv));
    }
    for (int k = 0; part == Part::by_vertices && k < 6; ++k) {
      const Point V = L[k / 2] * Point::Unit(k % 2);
      const Matrix2 grad_V = Point::Unit(k % 2) * element.grad_L.col(k / 2).transpose();
      add(k, grad_V.trace() * terms.f + terms.f_slopes.leftCols<2>() * V,
          grad_V.trace() * terms.tau - terms.tau * grad_V.transpose() +
              terms.tau_rate(V, -point.grad_v * grad_V));
    }
  }
  return {flow.unknowns.numbers[triangle], flow.mesh.triangles[triangle], values};
}

std::vector<ExtraTerm> extra_terms(const Flow& flow, Part part) {
  const FlowProblem& problem = flow.problem;
  std::vector<ExtraTerm> terms;
  for (int t = 0; t < count(flow.mesh.triangles); ++t) {
    if (has_liquid_term(flow, t)) terms.push_back(liquid_term(flow, t, part));
  }
  for (const SurfaceEdge& edge : flow.unknowns.surface_edges) {
    if (problem.closure.traction) terms.push_back(traction_term(flow, edge, part));
    if (problem.rain.flow_rate == 0 || part != Part::residual) continue;
    // -∫ m q n_y ds. The nodes move only up and down under rain, so an edge keeps its flux.
    const Matrix2 ends = flow.element(edge).ends;
    const double flux = problem.rain.flux(ends(0, 0), ends(0, 1));
    terms.push_back({std::span(edge.numbers).last(2), {}, Point::Constant(-flux / 2)});
  }
  return terms;
}

}  // namespace efs
