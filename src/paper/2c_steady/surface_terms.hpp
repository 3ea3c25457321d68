// Sec. II C, eqs. (26e)-(26g), and (49): the conditions on a given surface, in weak form.
//
//   ∫ (f - Λ n)·w - m v·n,   for all test functions w and m
//
// The normal n points out of the liquid, and f is minus the closure's force on the surface: by
// default f = -(b·n) n. The last term says that no fluid crosses the surface. Its Lagrange
// multiplier Λ is the normal stress that it takes to hold the surface in place:
// Λ = n·(σ_L - σ_G)·n + f·n, which is (46) with the pressure and without the tension. (49) needs no
// term: w is continuous, so the two shear stresses balance by themselves. Here the form is
// integrated over one edge. Rows and columns follow SurfaceEdge::numbers.
#pragma once

#include "paper/2c_steady/unknowns.hpp"
#include "paper/2c_steady/variables.hpp"

namespace efs {

/// A vector from the closure, with its derivatives by position, normal and velocity.
struct Linearised {
  Point value = Point::Zero();
  Matrix2 by_x = Matrix2::Zero();
  Matrix2 by_n = Matrix2::Zero();
  Matrix2 by_v = Matrix2::Zero();
};

/// f = ±b, less the part of its shear that the problem drops.
Linearised closure_force(const FlowProblem& problem, const Point& x, const Point& n,
                         const Point& v);

/// (26e): v_G - v_L = a n.
Linearised velocity_jump(const FlowProblem& problem, const Point& x, const Point& n);

/// The shape functions and the flow at one point of an edge.
struct EdgeFlow {
  Point psi;            // linear
  Eigen::Vector3d phi;  // quadratic
  Point x;
  Point v;
  double Lambda;
};

struct EdgeElement {
  EdgeElement(const Mesh& mesh, const SurfaceEdge& edge, const Vector& state);
  /// s runs from 0 to 1.
  [[nodiscard]] EdgeFlow at(double s) const;

  Matrix2 ends;
  double length;
  Point t;
  Point n;
  Eigen::Matrix<double, 8, 1> values;
};

using EdgeVector = Eigen::Matrix<double, 8, 1>;

/// The integrand for every test function: traction·w - m normal_velocity.
EdgeVector tested(const EdgeFlow& point, const Point& traction, double normal_velocity);

EdgeVector surface_residual(const FlowProblem& problem, const EdgeElement& edge);
Eigen::Matrix<double, 8, 8> surface_jacobian(const FlowProblem& problem, const EdgeElement& edge);

/// Where the nodes of an edge lie along it, and the share of its a n that each receives.
struct JumpShare {
  int node;
  double s;
  double share;
};
std::array<JumpShare, 3> jump_shares(const Mesh& mesh, const SurfaceEdge& edge);

}  // namespace efs
