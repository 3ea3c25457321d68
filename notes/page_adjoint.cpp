// The third page: Secs. II C, IV, V and the Appendix. Run it with `make page-adjoint`.
//
// Liquid now flows down the column of one_page.cpp, whose units and symbols we keep. The stress on
// the surface then depends on the flow, so the gradient of J needs an adjoint. In efs this case is
//
//   build/efs solve --depth 3.2 --liquid-viscosity 1 --eddy-viscosity 0
//
// We leave out the gas's flow and the drain's profile (src/paper/2c_steady), a mesh for any shape
// (src/mesh), Brent's search (src/numerics), and the gradient's boundary form (A18)
// (src/paper/appendix). We differentiate the discrete equations instead; adjoint.md derives both.
#include <Eigen/LU>
#include <Eigen/SparseLU>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <numbers>
#include <vector>

using Point = Eigen::Vector2d;
using Tensor = Eigen::Matrix2d;
using Nodes = Eigen::Matrix2Xd;  // x are the surface's vertices, and X those of the whole mesh
using Values = Eigen::ArrayXd;   // one number for each of the surface's vertices but the lip
using State = Eigen::VectorXd;   // U, all the unknowns of a flow
using Sparse = Eigen::SparseMatrix<double>;
using std::numbers::pi;

constexpr double wall = 2, lid = 4, depth = 3.2;
constexpr double r = 0.25, T = 3, V_d = 1;  // the drops' radius, period and speed; the lip is at r
constexpr double mu = 0.1;                  // 1 Pa s: so viscous that we need no eddy viscosity
constexpr double tension = 0.07, density_jump = 0.999, weight = density_jump * 0.0981;

// Sec. IV: the closure (44)-(45) is a = 0 and b = β n_y e_y, where β is constant and e_y points up.
const double r0 = pi * r * r / (2 * V_d * T);                  // (35)
const double F0 = 2 * std::sqrt(r * r - r0 * r0) / (V_d * T);  // (30): ⟨F⟩ at x = r₀
const double beta = density_jump * V_d * V_d * F0 * (1 - F0);  // (45)

// The mesh is a fan of rays from the box's upper right corner: i = 0 runs along the lid, and i = N
// down the wall. Along a ray, j = 0 is on the surface and j = M on the axis or the floor. Half
// indices are the midpoints of edges. Every node has four places in U, even if some are unused.
constexpr int N = 32, M = 5, last_on_axis = 24, nodes = (2 * N + 1) * (2 * M + 1);
enum Kind { v_x, v_y, pressure, Lambda, kinds };  // Λ is the normal stress on the surface
int node(double i, double j) { return static_cast<int>(2 * i * (2 * M + 1) + 2 * j); }
int unknown(double i, double j, int kind) { return kinds * node(i, j) + kind; }
const Point corner(wall, lid);

Point ray_end(int i) {  // squaring i crowds the rays near the lid, where the thin column is
  if (i <= last_on_axis) return {0, lid * (1 - std::pow(1.0 * i / last_on_axis, 2))};
  return {wall * (i - last_on_axis) / (N - last_on_axis), 0};
}
Nodes mesh(const Nodes& x) {  // edges are straight, so the midpoints need no coordinates
  Nodes X = Nodes::Zero(2, nodes);
  for (int i = 0; i <= N; ++i)
    for (int j = 0; j <= M; ++j) X.col(node(i, j)) = x.col(i) + (ray_end(i) - x.col(i)) * j / M;
  return X;
}
Point edge(const Nodes& x, int i) { return x.col(i + 1) - x.col(i); }
Point turned(const Point& t) { return {-t.y(), t.x()}; }  // from the tangent to the normal

/// A velocity v, its gradient, and the pressure p less its hydrostatic part, at one point.
struct Local {
  Point v = Point::Zero();
  Tensor grad = Tensor::Zero();  // row a is the gradient of v_a, so v·∇v is grad * v
  double p = 0;
};
Tensor sigma(const Local& U) {
  return mu * (U.grad + U.grad.transpose()) - U.p * Tensor::Identity();
}
double contract(const Tensor& a, const Tensor& b) { return a.cwiseProduct(b).sum(); }  // a : b

/// (A9): with a test function W = (w, q), (26a) and (26b) give ∫ (v·∇v)·w + σ : ∇w - q ∇·v. Our p
/// absorbs gravity, which (26a) misprints as b. The last two terms, Stokes's, are linear in (v, p).
double stokes(const Local& U, const Local& W) {
  return contract(sigma(U), W.grad) - W.p * U.grad.trace();
}
double weak_form(const Local& U, const Local& W) { return (U.grad * U.v).dot(W.v) + stokes(U, W); }

/// One of a triangle's three quadrature points, and the 15 P2-P1 basis functions there. The
/// velocity is quadratic, with values at the vertices and midpoints, and the pressure is linear.
struct Sample {
  std::array<int, 3> vertices;
  Eigen::Matrix<double, 2, 3> grad_psi;  // the linear ψ_k is 1 at vertex k, and 0 at the others
  double area;                           // a third of the triangle's
  std::vector<std::pair<int, Local>> basis;  // each with its place in U

  Sample(const Nodes& X, const std::array<int, 3>& triangle, int point) : vertices(triangle) {
    Eigen::Matrix3d affine;  // it takes ψ to (x, y, 1)
    for (int k = 0; k < 3; ++k) affine.col(k) << X.col(vertices[k]), 1;
    grad_psi = affine.inverse().leftCols<2>().transpose();
    area = std::abs(affine.determinant()) / 6;
    Eigen::Vector3d psi = Eigen::Vector3d::Constant(1.0 / 6);  // this rule is exact for quadratics
    psi[point] = 2.0 / 3;
    const auto add_velocity = [&](int at, double phi, const Point& grad_phi) {
      for (const int d : {v_x, v_y}) {
        const Point e = Point::Unit(d);
        basis.emplace_back(kinds * at + d, Local{phi * e, e * grad_phi.transpose()});
      }
    };
    for (int k = 0; k < 3; ++k) {  // vertex k, and the midpoint between it and the next one, l
      const int l = (k + 1) % 3;   // a midpoint's node number is the mean of its ends'
      add_velocity(vertices[k], psi[k] * (2 * psi[k] - 1), (4 * psi[k] - 1) * grad_psi.col(k));
      add_velocity((vertices[k] + vertices[l]) / 2, 4 * psi[k] * psi[l],
                   4 * (psi[k] * grad_psi.col(l) + psi[l] * grad_psi.col(k)));
      basis.emplace_back(kinds * vertices[k] + pressure, Local{.p = psi[k]});
    }
  }
  Local operator()(const State& U) const {
    Local sum;
    for (const auto& [k, f] : basis)
      sum = {sum.v + U[k] * f.v, sum.grad + U[k] * f.grad, sum.p + U[k] * f.p};
    return sum;
  }
};

/// As a = 0, (26g) is v·n = 0. Its multiplier Λ and test function m add -∫ (Λ n·w + m v·n) ds to
/// the weak form, here by Simpson's rule. This implies σ·n = Λ n, whose tangential part is (49).
Sparse surface_terms(const Nodes& x) {
  Sparse B(kinds * nodes, kinds * nodes);
  for (int i = 0; i < N; ++i) {
    for (const int end : {i, i + 1}) {
      for (const int d : {v_x, v_y}) {
        B.coeffRef(unknown(end, 0, Lambda), unknown(end, 0, d)) -= turned(edge(x, i))[d] / 6;
        B.coeffRef(unknown(end, 0, Lambda), unknown(i + 0.5, 0, d)) -= turned(edge(x, i))[d] / 3;
      }
    }
  }
  return B + Sparse(B.transpose());
}

/// Solves A U = f for the free unknowns. The rest get zero, so Newton's steps keep the inflow.
/// On the axis and the floor only v_x = 0 is given, so the axis is a mirror and the floor drains.
State solve(const Sparse& A, const State& f) {
  State is_free = State::Zero(kinds * nodes);
  for (int k = 0; k < nodes; ++k) {
    const int twice_i = k / (2 * M + 1), twice_j = k % (2 * M + 1);
    const bool on_lid_or_wall = twice_i == 0 || twice_i == 2 * N;
    const bool vertex = twice_i % 2 == 0 && twice_j % 2 == 0;
    is_free[kinds * k + v_x] = !on_lid_or_wall && twice_j < 2 * M;
    is_free[kinds * k + v_y] = !on_lid_or_wall;
    is_free[kinds * k + pressure] = vertex;
    is_free[kinds * k + Lambda] = vertex && twice_j == 0;
  }
  Sparse reduced = is_free.asDiagonal() * A * is_free.asDiagonal();
  reduced += (1 - is_free.array()).matrix().asDiagonal();  // the other rows say that U = 0
  return Eigen::SparseLU<Sparse>(reduced.pruned()).solve(is_free.cwiseProduct(f));
}

/// A surface x, with its flow and its cost. R(U, X) is the weak form, with a row for each W.
struct Iterate {
  Nodes x;
  State U;
  std::vector<Sample> samples;
  Sparse jacobian{kinds * nodes, kinds* nodes};         // ∂R/∂U
  Values length = Values::Zero(N + 1), angle = length;  // of each edge, with a zero for the wall
  Values ds, theta, kappa, chi;  // at the vertices, where n = (-sin θ, cos θ)
  double J = 0;

  Iterate(Nodes surface, State first_guess) : x(std::move(surface)), U(std::move(first_guess)) {
    const Nodes X = mesh(x);
    for (int i = 0; i < N; ++i) {
      length[i] = edge(x, i).norm();
      angle[i] = std::atan2(edge(x, i).y(), edge(x, i).x());
      for (int j = 0; j < M; ++j)  // two triangles share a diagonal
        for (const int third : {node(i + 1, j), node(i, j + 1)})
          for (const int point : {0, 1, 2})
            samples.emplace_back(X, std::array{node(i, j), node(i + 1, j + 1), third}, point);
    }
    for (int step = 0; step < 20; ++step)
      if (newton_step() < 1e-6) break;  // the error that is left is about the square of this
    ds = (length.head(N) + length.tail(N)) / 2;
    theta = (angle.head(N) + angle.tail(N)) / 2;  // angle[N] = 0 sets a contact angle of 90°
    kappa = (angle.head(N) - angle.tail(N)) / ds;
    chi = tension * kappa - beta * theta.cos().square();  // (46), with its sign for b·n = β n_y²
    for (int i = 1; i <= N; ++i) chi[i - 1] += U[unknown(i, 0, Lambda)] + weight * x(1, i);
    chi -= integral(chi) / ds.sum();  // the gas's pressure has a free constant
    J = integral(chi * chi) / 2;      // (47)
  }
  [[nodiscard]] double integral(const Values& f) const { return (f * ds).sum(); }

  /// Assembles R and ∂R/∂U, takes one step of Newton's method, and returns the size of that step.
  double newton_step() {
    State R = surface_terms(x) * U;
    std::vector<Eigen::Triplet<double>> entries;
    for (const Sample& at : samples) {
      const Local flow = at(U);
      for (const auto& [row, W] : at.basis) {
        R[row] += at.area * weak_form(flow, W);
        for (const auto& [column, dU] : at.basis) {
          const double inertia = (dU.grad * flow.v + flow.grad * dU.v).dot(W.v);
          entries.emplace_back(row, column, at.area * (inertia + stokes(dU, W)));
        }
      }
    }
    jacobian.setFromTriplets(entries.begin(), entries.end());
    jacobian += surface_terms(x);
    const State step = solve(jacobian, -R);
    U += step;
    return step.lpNorm<Eigen::Infinity>();
  }

  /// (50): each vertex slides along its ray, until it has gone the distance ζ in the direction n.
  [[nodiscard]] Nodes displaced(const Values& zeta) const {
    Nodes moved = x;
    for (int i = 0; i < N; ++i) {
      const Point ray = ray_end(i + 1) - corner, n(-std::sin(theta[i]), std::cos(theta[i]));
      moved.col(i + 1) += zeta[i] * ray / ray.dot(n);
    }
    return moved;
  }
};

/// (A2), (A17): the change J' when the surface moves by dx. Let δ mark a change at fixed U. To keep
/// R = 0, the flow changes by U' = -(∂R/∂U)⁻¹ δR. We define the adjoint flow U*, the same for every
/// dx, by (∂R/∂U)ᵀ U* = ∂J/∂U. Then J' = δJ + (∂J/∂U)·U' = δJ - U*·δR, and we never need U'.
double differential(const Iterate& s, const State& U_star, const Nodes& dx) {
  const Nodes V = mesh(s.x + dx) - mesh(s.x);            // the motion of the whole mesh
  double delta_R = U_star.dot(surface_terms(dx) * s.U);  // U*·δR; these terms are linear in x
  for (const Sample& at : s.samples) {
    Tensor grad_V = Tensor::Zero();
    for (int k = 0; k < 3; ++k) grad_V += V.col(at.vertices[k]) * at.grad_psi.col(k).transpose();
    // The area changes by ∇·V times itself, ∇v by -∇v ∇V, and ∇w by -∇w ∇V.
    const Local U = at(s.U), W = at(U_star);
    delta_R += at.area * grad_V.trace() * weak_form(U, W);
    delta_R -= at.area * contract(W.v * U.v.transpose() + sigma(W), U.grad * grad_V);
    delta_R -= at.area * contract(sigma(U), W.grad * grad_V);
  }
  Values stretch = Values::Zero(N + 1), turn = stretch;  // δ of each edge's length and angle
  for (int i = 0; i < N; ++i) {
    stretch[i] = edge(s.x, i).dot(edge(dx, i)) / s.length[i];
    turn[i] = turned(edge(s.x, i)).dot(edge(dx, i)) / (s.length[i] * s.length[i]);
  }
  const Values delta_y = dx.row(1).tail(N).transpose();
  const Values delta_ds = (stretch.head(N) + stretch.tail(N)) / 2;
  const Values delta_kappa = (turn.head(N) - turn.tail(N) - s.kappa * delta_ds) / s.ds;
  const Values delta_b = -beta * (2 * s.theta).sin() * (turn.head(N) + turn.tail(N)) / 2;
  const Values delta_chi = weight * delta_y + tension * delta_kappa - delta_b;            // (A5)
  return s.integral(s.chi * delta_chi) + (s.chi * s.chi * delta_ds).sum() / 2 - delta_R;  // (A4)
}

/// The equation for U* is (A13)-(A16), but with zero shear in place of (A16a)'s tangential part.
Values l2_gradient(const Iterate& s) {
  State dJ_dU = State::Zero(kinds * nodes);  // J sees only Λ, and these rows say that v*·n = -χ
  for (int i = 1; i <= N; ++i) dJ_dU[unknown(i, 0, Lambda)] = s.chi[i - 1] * s.ds[i - 1];
  const State U_star = solve(s.jacobian.transpose(), dJ_dU);
  Values gradient(N);  // (A7): J' = ∫ ∇J ζ ds, with ζ = 1 at one vertex and 0 at the others
  for (int i = 0; i < N; ++i)
    gradient[i] = differential(s, U_star, s.displaced(Eigen::VectorXd::Unit(N, i)) - s.x) / s.ds[i];
  return gradient;
}

/// (52)-(53), as on the first page: G solves (1 - ℓ² Δ_Γ)² G = ∇J - const, and keeps the area.
Values sobolev_gradient(const Iterate& s, const Values& gradient) {
  const Eigen::MatrixXd I = Eigen::MatrixXd::Identity(N, N);
  Eigen::MatrixXd difference = I;  // along each edge
  difference.diagonal(-1).setConstant(-1);
  const Eigen::MatrixXd slope = (1 / s.length.head(N)).matrix().asDiagonal() * difference;
  const Eigen::MatrixXd laplacian =
      (-1 / s.ds).matrix().asDiagonal() * difference.transpose() * slope;
  const Eigen::MatrixXd smooth = (I - tension / weight * laplacian).inverse();
  const Values G = smooth * smooth * gradient.matrix();
  const Values area_gradient = smooth * smooth * Eigen::VectorXd::Ones(N);
  return G - s.integral(G) / s.integral(area_gradient) * area_gradient;
}

/// Scales the gas about the corner to its right area. As the lip cannot move, we must repeat this.
Nodes with_exact_area(Nodes x) {
  for (int pass = 0; pass < 5; ++pass) {
    double area = 0;
    for (int i = 0; i < N; ++i) area += turned(x.col(i) - corner).dot(edge(x, i)) / 2;
    const double scale = std::sqrt(wall * (lid - depth) / area);
    for (int i = 1; i <= N; ++i) x.col(i) = corner + scale * (x.col(i) - corner);
  }
  return x;
}

/// (51): a parabola through J, its slope and one trial gives the step τ. We halve τ until J falls.
Iterate line_search(const Iterate& s, const Values& d, double slope) {
  const auto at = [&](double tau) { return Iterate(with_exact_area(s.displaced(tau * d)), s.U); };
  const double longest = s.x.row(0).minCoeff() / 2 / d.abs().maxCoeff();  // cannot close the column
  const double trial = std::min(longest, -2 * s.J / slope);  // τ, if the parabola's least J is 0
  const double bend = (at(trial).J - s.J - slope * trial) / (trial * trial);
  double tau = bend > 0 ? std::min(trial, -slope / (2 * bend)) : trial;
  for (int cut = 0; cut < 20; ++cut, tau /= 2)
    if (Iterate next = at(tau); next.J < s.J) return next;
  return s;
}

bool draw(const std::vector<Nodes>& iterates, const char* path) {
  std::ofstream svg(path);
  const auto line = [&](const Nodes& x, const char* colour, double width) {
    svg << "<path fill='none' stroke='" << colour << "' stroke-width='" << width << "' d='M";
    for (const auto p : x.colwise())
      svg << 20 + 350 * p.x() << ',' << 50 + 350 * (lid - p.y()) << ' ';
    svg << "'/>\n";
  };
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='600' font-family='sans-serif'"
      << "><rect width='740' height='600' fill='white'/><text x='20' y='30'>Algorithm 1 with flow, "
      << "from the first guess (orange) to the last iterate (blue). The frame is 2 cm wide.</text>"
      << "<text x='400' y='150'>gas</text><text x='60' y='540'>liquid</text>"
      << "<rect x='20' y='50' width='700' height='525' fill='none' stroke='black'/>\n";
  for (const Nodes& x : iterates) line(x, "#aaaaaa", 1);
  line(iterates.front(), "#e69f00", 3);
  line(iterates.back(), "#0072b2", 3);
  return (svg << "</svg>\n").flush().good();
}

int main(int argc, char** argv) {
  State inflow = State::Zero(kinds * nodes);  // (30): v_y = -V_d ⟨F⟩ on the lid, at x = r (1 - j/M)
  for (int k = 0; k <= 2 * M; ++k)
    inflow[unknown(0, k / 2.0, v_y)] = -2 * r / T * std::sqrt(1 - std::pow(1 - k / 2.0 / M, 2));
  Nodes guess(2, N + 1);  // as in Fig. 6, a quarter of an ellipse that holds the gas's area
  const Point semi_axes(wall - r, 4 / pi * wall * (lid - depth) / (wall - r));
  for (int i = 0; i <= N; ++i) {
    const Point ray = ray_end(i) - corner;
    guess.col(i) = corner + ray / ray.cwiseQuotient(semi_axes).norm();
  }
  Iterate s(with_exact_area(guess), inflow);

  const Values zeta = Values::LinSpaced(N, pi / N, pi).sin().square();
  const double predicted = s.integral(l2_gradient(s) * zeta);
  for (const double epsilon : {1e-6, 1e-5, 1e-4}) {  // with a right gradient, ϰ - 1 falls like ε
    const double change = Iterate(s.displaced(epsilon * zeta), s.U).J - s.J;
    std::printf("The test (54) with ε = %.0e: ϰ = %.6f\n", epsilon, change / (epsilon * predicted));
  }

  // Algorithm 1, with the first page's conjugate gradients, until χ has fallen ten-thousandfold.
  const double goal = 1e-8 * s.J;
  std::vector<Nodes> iterates{s.x};
  Values direction = Values::Zero(N), last_G = direction;
  double last_norm = 1;
  for (int iteration = 1; iteration <= 100 && s.J > goal; ++iteration) {
    const Values gradient = l2_gradient(s);
    const Values G = sobolev_gradient(s, gradient);
    direction = std::max(0.0, s.integral(gradient * (G - last_G)) / last_norm) * direction - G;
    if (s.integral(gradient * direction) >= 0) direction = -G;  // it must lead downhill
    last_G = G;
    last_norm = s.integral(gradient * G);
    s = line_search(s, direction, s.integral(gradient * direction));
    iterates.push_back(s.x);
    std::printf("iteration %3d: J = %.3e\n", iteration, s.J);
  }

  const char* path = argc > 1 ? argv[1] : "page_adjoint.svg";
  std::printf("%s\nneck_half_width %.4f\nwall_height %.4f\n",
              s.J <= goal ? "Converged." : "Not converged.", s.x.row(0).minCoeff(), s.x(1, N));
  const bool drawn = draw(iterates, path);
  std::printf(drawn ? "The iterates are drawn in %s\n" : "Cannot write %s\n", path);
  return s.J <= goal && drawn ? 0 : 1;
}
