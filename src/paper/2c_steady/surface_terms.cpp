// Sec. II C, eqs. (26e)-(26g): the weak form on one edge of the surface, and its derivative.
#include "paper/2c_steady/surface_terms.hpp"

#include "numerics/quadrature.hpp"

namespace efs {
namespace {

// A closure is differentiated automatically: each Real holds its partial derivatives by six inputs
// (variables.hpp). Here the position takes the slots 0-1, the normal 2-3, and the velocity 4-5.
constexpr int slot_of_x = 0;
constexpr int slot_of_n = 2;
constexpr int slot_of_v = 4;

/// Sorts the value of f and its derivatives into plain matrices. An error names the place x.
Linearised linearised(const Vec& f, const Point& x) {
  Eigen::Matrix<double, 2, 6> slopes;
  slopes << finite_slopes(f.x, x), finite_slopes(f.y, x);
  return {.value = Point(f.x.value, f.y.value),
          .by_x = slopes.middleCols<2>(slot_of_x),
          .by_n = slopes.middleCols<2>(slot_of_n),
          .by_v = slopes.middleCols<2>(slot_of_v)};
}

}  // namespace

Linearised closure_force(const FlowProblem& problem, const Point& x, const Point& n,
                         const Point& v) {
  if (!problem.closure.b) return {};
  // The paper's b is (45), in closure/models/algebraic.cpp.
  // x, n and v go in as independent variables, so b comes out with its derivatives by them.
  const Vec normal = variable(n, slot_of_n);
  const Vec b = problem.closure.b(variable(x, slot_of_x), normal, variable(v, slot_of_v));
  const Vec normal_part = dot(b, normal) * normal;
  const Vec tangential_part = b - normal_part;
  // By default the sign is -1, as in (46), and the shear is 0, as in (49). Then f = -(b·n) n.
  const Vec f = problem.closure_sign * (normal_part + problem.shear * tangential_part);
  return linearised(f, x);
}

Linearised velocity_jump(const FlowProblem& problem, const Point& x, const Point& n) {
  const Vec normal = variable(n, slot_of_n);
  return linearised(problem.closure.a(variable(x, slot_of_x), normal) * normal, x);
}

EdgeElement::EdgeElement(const Mesh& mesh, const SurfaceEdge& edge, const Vector& state)
    : ends(mesh.vertices(Eigen::indexing::all, {edge.nodes[0], edge.nodes[1]})),
      length((ends.col(1) - ends.col(0)).norm()),
      t((ends.col(1) - ends.col(0)) / length),
      n(curve_side(edge.curve) * turned(t)),
      values(state(edge.numbers)) {}

EdgeFlow EdgeElement::at(double s) const {
  const Point psi(1 - s, s);
  const Eigen::Vector3d phi((1 - s) * (1 - 2 * s), s * (2 * s - 1), 4 * s * (1 - s));
  const auto velocity = Eigen::Matrix<double, 2, 3>::Map(values.data());
  return {psi, phi, ends * psi, velocity * phi, values.tail<2>().dot(psi)};
}

EdgeVector tested(const EdgeFlow& point, const Point& traction, double normal_velocity) {
  EdgeVector rows;
  Eigen::Matrix<double, 2, 3>::Map(rows.data()) = traction * point.phi.transpose();
  rows.tail<2>() = -normal_velocity * point.psi;
  return rows;
}

EdgeVector surface_residual(const FlowProblem& problem, const EdgeElement& edge) {
  EdgeVector residual = EdgeVector::Zero();
  for (const auto& [s, weight] : edge_rule) {
    const EdgeFlow point = edge.at(s);
    const Point f = closure_force(problem, point.x, edge.n, point.v).value;
    residual +=
        weight * edge.length * tested(point, f - point.Lambda * edge.n, point.v.dot(edge.n));
  }
  return residual;
}

Eigen::Matrix<double, 8, 8> surface_jacobian(const FlowProblem& problem, const EdgeElement& edge) {
  Eigen::Matrix<double, 8, 8> jacobian = Eigen::Matrix<double, 8, 8>::Zero();
  for (const auto& [s, weight] : edge_rule) {
    const EdgeFlow point = edge.at(s);
    const Matrix2 f_by_v = closure_force(problem, point.x, edge.n, point.v).by_v;
    for (int k = 0; k < 6; ++k) {
      const Point dv = point.phi[k / 2] * Point::Unit(k % 2);
      jacobian.col(k) += weight * edge.length * tested(point, f_by_v * dv, dv.dot(edge.n));
    }
  }
  // -Λ n·w mirrors -m v·n.
  jacobian.topRightCorner<6, 2>() = jacobian.bottomLeftCorner<2, 6>().transpose();
  return jacobian;
}

std::array<JumpShare, 3> jump_shares(const Mesh& mesh, const SurfaceEdge& edge) {
  const auto [start, end, midpoint] = edge.nodes;
  const std::vector<int>& curve = mesh.curves[edge.curve];
  return {{{start, 0, start == curve.front() ? 1 : 0.5},
           {end, 1, end == curve.back() ? 1 : 0.5},
           {midpoint, 0.5, 1}}};
}

}  // namespace efs
