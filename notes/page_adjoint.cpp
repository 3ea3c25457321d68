// The steady flow and its adjoint: Secs. II C, IV, V and the Appendix. Run `make page-adjoint`.
//
// Liquid now flows down the column of one_page.cpp. We take the five steps of page_film.cpp:
//                      the film                      this page
//   the shape          a thickness H                 a polygon x
//   1. direct problem  K v = ρ g dx                  R(U) = 0: finite elements, Newton's method
//   2. set aside       the flow rate                 the balance of the normal stress
//   3. adjoint         Kᵀ v* = ∂J/∂v                 (∂R/∂U)ᵀ U* = ∂J/∂U
//   4. test, 5. descent: as in one_page.cpp, whose units and symbols we keep. In efs this case is
//   build/efs solve --depth 3.2 --liquid-viscosity 1 --eddy-viscosity 0
// We leave out the gas's flow and the drain's profile (src/paper/2c_steady), a mesh for any shape
// (src/mesh), and the boundary form (A18): we differentiate the discrete equations instead.
#include <Eigen/LU>
#include <Eigen/SparseLU>
#include <array>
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

/// A number that `make page-adjoint name=value` changes; make hands it on in the environment.
double setting(const char* name, double value, double least, double most) {
  if (const char* text = std::getenv(name)) value = std::atof(text);
  std::printf("%s = %g (it must lie between %g and %g)\n", name, value, least, most);
  if (!(least <= value && value <= most)) std::exit(2);
  return value;
}
const int N = static_cast<int>(setting("edges", 32, 12, 96));  // the resolution
const double wall = 2, lid = 4, depth = setting("depth", 3.2, 1.5, 3.8);
const bool with_adjoint = setting("adjoint", 1, 0, 1) != 0;
constexpr double r = 0.25, T = 3, V_d = 1;  // the drops' radius, period and speed; the lip is at r
constexpr double Q = pi * r * r / T, mu = 0.1;  // μ is 1 Pa s, so we need no eddy viscosity
constexpr double tension = 0.07, density_jump = 0.999, weight = density_jump * 0.0981;

/// (30): ⟨F⟩, the share of the time for which a point at the distance x from the axis is in a drop.
double mean_F(double x) { return 2 * std::sqrt(std::max(0.0, r * r - x * x)) / (V_d * T); }
// Sec. IV: the closure (44)-(45) is a = 0 and b = β n_y e_y, where β is constant and e_y points up.
const double F0 = mean_F(Q / (2 * V_d));                       // at r₀ of (35)
const double beta = density_jump * V_d * V_d * F0 * (1 - F0);  // (45)

// ---- Step 1, the direct problem. First the mesh, which the picture's first panel shows.
// Rays i = 0 to N fan out from the box's upper right corner: 0 runs along the lid, and N down the
// wall. Each crosses the surface at its vertex i, and ends on the axis or the floor. Its part in
// the liquid is cut evenly, from j = 0 on the surface to j = layers. So the mesh follows from x.
const int layers = (N + 6) / 7, last_on_axis = 3 * N / 4;
const Point corner(wall, lid);
Point ray_end(int i) {  // squaring i crowds the rays near the lid, where the thin column is
  if (i <= last_on_axis) return {0, lid * (1 - std::pow(1.0 * i / last_on_axis, 2))};
  return {wall * (i - last_on_axis) / (N - last_on_axis), 0};
}
// Nodes are the vertices (i, j) and the edges' midpoints, such as (i + ½, j), numbered ray by ray.
// Each has four places in U, some unused. Λ is the normal stress on the surface.
const int per_ray = 2 * layers + 1, nodes = (2 * N + 1) * per_ray;
enum Kind { v_x, v_y, pressure, Lambda, kinds };
int node(double i, double j) { return static_cast<int>(2 * i * per_ray + 2 * j); }
int unknown(double i, double j, int kind) { return kinds * node(i, j) + kind; }
Nodes mesh(const Nodes& x) {  // edges are straight, so the midpoints need no coordinates
  Nodes X = Nodes::Zero(2, nodes);
  for (int i = 0; i <= N; ++i)
    for (int j = 0; j <= layers; ++j)
      X.col(node(i, j)) = x.col(i) + (ray_end(i) - x.col(i)) * j / layers;
  return X;
}
Point edge(const Nodes& x, int i) { return x.col(i + 1) - x.col(i); }
Point turned(const Point& p) { return {-p.y(), p.x()}; }  // from the tangent to the normal

/// A velocity v, its gradient, and the pressure p less its hydrostatic part, at one point.
struct Local {
  Point v = Point::Zero();
  Tensor grad = Tensor::Zero();  // row a is the gradient of v_a, so v·∇v is grad * v
  double p = 0;
};

/// (A9): multiply (26a) and (26b) by a test function W = (w, q), and integrate by parts. That gives
/// the weak form ∫ (v·∇v)·w + σ : ∇w - q ∇·v. Our p absorbs gravity, which (26a) misprints as b.
double stokes(const Local& U, const Local& W) {  // the last two terms, which are linear in U
  const Tensor sigma = mu * (U.grad + U.grad.transpose()) - U.p * Tensor::Identity();
  return sigma.cwiseProduct(W.grad).sum() - W.p * U.grad.trace();
}
double weak_form(const Local& U, const Local& W) { return (U.grad * U.v).dot(W.v) + stokes(U, W); }
/// Its change when the flow changes by a small dU, by the product rule.
double linearised(const Local& U, const Local& dU, const Local& W) {
  return (dU.grad * U.v + U.grad * dU.v).dot(W.v) + stokes(dU, W);
}

/// Finite elements: the flow is a sum of U[k] times basis function k, and each of these also serves
/// as a W. On a triangle, the linear ψ_k is 1 at vertex k and 0 at the others. These three are the
/// pressure's basis; the velocity has a quadratic φ for each of the six nodes (P2-P1). A Sample
/// holds all 15 at one of the three points by which we integrate over the triangle.
struct Sample {
  std::array<int, 3> vertices;
  Eigen::Matrix<double, 2, 3> grad_psi;
  double area;                               // the point's weight: a third of the triangle
  std::vector<std::pair<int, Local>> basis;  // each with its place in U

  Sample(const Nodes& X, const std::array<int, 3>& triangle, int point) : vertices(triangle) {
    Eigen::Matrix3d affine;  // (x, y, 1) = affine ψ, so row k of the inverse begins with ∇ψ_k
    for (int k = 0; k < 3; ++k) affine.col(k) << X.col(vertices[k]), 1;
    grad_psi = affine.inverse().leftCols<2>().transpose();
    area = std::abs(affine.determinant()) / 6;
    Eigen::Vector3d psi = Eigen::Vector3d::Constant(1.0 / 6);  // the points have ψ = (⅔, ⅙, ⅙)
    psi[point] = 2.0 / 3;                                      // in turn: exact for quadratics
    const auto add_velocity = [&](int at, double phi, const Eigen::RowVector2d& grad_phi) {
      for (const int d : {v_x, v_y})  // the flows (φ, 0) and (0, φ)
        basis.emplace_back(kinds * at + d, Local{phi * Point::Unit(d), Point::Unit(d) * grad_phi});
    };
    for (int k = 0; k < 3; ++k) {
      // φ = ψ_k (2 ψ_k - 1) belongs to vertex k, and φ = 4 ψ_k ψ_l to the midpoint of k and l.
      const int l = (k + 1) % 3, midpoint = (vertices[k] + vertices[l]) / 2;  // see node()
      add_velocity(vertices[k], psi[k] * (2 * psi[k] - 1), (4 * psi[k] - 1) * grad_psi.col(k));
      add_velocity(midpoint, 4 * psi[k] * psi[l],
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

/// As a = 0, (26g) is v·n = 0. It takes a normal stress Λ, its Lagrange multiplier, to hold the
/// liquid so. With a test function m for Λ, the weak form gains -∫ (Λ n·w + m v·n) ds. There is no
/// term for the shear, which is then zero, as in (49).
Sparse surface_terms(const Nodes& x) {
  Sparse rows(kinds * nodes, kinds * nodes);  // those of m; the term in Λ is their transpose
  for (int i = 0; i < N; ++i) {
    // Simpson's rule has the weights ⅙, ⅔, ⅙ on an edge, where the m of one end is 1, ½, 0.
    const Point n_ds = turned(edge(x, i));
    for (const int end : {i, i + 1})
      for (const int d : {v_x, v_y}) {
        rows.coeffRef(unknown(end, 0, Lambda), unknown(end, 0, d)) -= n_ds[d] / 6;
        rows.coeffRef(unknown(end, 0, Lambda), unknown(i + 0.5, 0, d)) -= n_ds[d] / 3;
      }
  }
  return rows + Sparse(rows.transpose());
}

/// Solves K U = f for the free unknowns. The rest get zero, so Newton's steps keep the inflow.
/// On the axis and the floor only v_x = 0 is given, so the axis is a mirror and the floor drains.
State solve(const Sparse& K, const State& f) {
  State is_free = State::Zero(kinds * nodes);
  for (int k = 0; k < nodes; ++k) {
    const int twice_i = k / per_ray, twice_j = k % per_ray;
    const bool on_lid_or_wall = twice_i == 0 || twice_i == 2 * N;
    const bool vertex = twice_i % 2 == 0 && twice_j % 2 == 0;
    is_free[kinds * k + v_x] = !on_lid_or_wall && twice_j < 2 * layers;
    is_free[kinds * k + v_y] = !on_lid_or_wall;
    is_free[kinds * k + pressure] = vertex;
    is_free[kinds * k + Lambda] = vertex && twice_j == 0;
  }
  // Clear the row and the column of each unknown that is not free, and put 1 on its diagonal.
  Sparse reduced = is_free.asDiagonal() * K * is_free.asDiagonal();
  reduced += (1 - is_free.array()).matrix().asDiagonal();
  const Eigen::SparseLU<Sparse> lu(reduced.pruned());
  return lu.info() == Eigen::Success ? State(lu.solve(is_free.cwiseProduct(f))) : State(NAN * f);
}

/// A surface x, with its flow and its cost. R(U) is the weak form, with a row for each W.
struct Iterate {
  Nodes x;
  State U;
  std::vector<Sample> samples;
  Sparse jacobian{kinds * nodes, kinds* nodes};         // ∂R/∂U
  Values length = Values::Zero(N + 1), angle = length;  // of each edge, with a zero for the wall
  Values ds, theta, kappa, chi;  // at the vertices, where n = (-sin θ, cos θ)
  double J = INFINITY;           // unless the flow is found

  Iterate(Nodes surface, State first_guess) : x(std::move(surface)), U(std::move(first_guess)) {
    const Nodes X = mesh(x);
    for (int i = 0; i < N; ++i) {
      length[i] = edge(x, i).norm();
      angle[i] = std::atan2(edge(x, i).y(), edge(x, i).x());
      for (int j = 0; j < layers; ++j)  // two triangles share a diagonal
        for (const int third : {node(i + 1, j), node(i, j + 1)})
          for (const int point : {0, 1, 2})
            samples.emplace_back(X, std::array{node(i, j), node(i + 1, j + 1), third}, point);
    }
    ds = (length.head(N) + length.tail(N)) / 2;
    theta = (angle.head(N) + angle.tail(N)) / 2;  // angle[N] = 0 sets a contact angle of 90°
    kappa = (angle.head(N) - angle.tail(N)) / ds;
    double change = 1;  // the error that is left is about its square
    for (int step = 0; step < 12 && change > 1e-6; ++step) change = newton_step();

    // ---- Step 2, the cost. By (46), tension should balance Λ and the closure's b·n = β n_y².
    // Unlike the tour's, our Λ lacks both -b·n and the hydrostatic pressure, so we add them here.
    chi = tension * kappa - beta * theta.cos().square();
    for (int i = 1; i <= N; ++i) chi[i - 1] += U[unknown(i, 0, Lambda)] + weight * x(1, i);
    chi -= integral(chi) / ds.sum();                  // the gas's pressure has a free constant
    if (change <= 1e-6) J = integral(chi * chi) / 2;  // (47)
  }
  [[nodiscard]] double integral(const Values& f) const { return (f * ds).sum(); }
  [[nodiscard]] double neck() const { return x.row(0).minCoeff(); }

  /// Assembles R and ∂R/∂U, takes one step of Newton's method, and returns the size of that step.
  double newton_step() {
    State R = surface_terms(x) * U;
    std::vector<Eigen::Triplet<double>> entries;
    for (const Sample& at : samples) {
      const Local flow = at(U);
      for (const auto& [row, W] : at.basis) {
        R[row] += at.area * weak_form(flow, W);
        for (const auto& [column, dU] : at.basis)
          entries.emplace_back(row, column, at.area * linearised(flow, dU, W));
      }
    }
    jacobian.setFromTriplets(entries.begin(), entries.end());
    jacobian += surface_terms(x);
    const State step = solve(jacobian, -R);
    U += step;
    return step.norm();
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

// ---- Step 3, the adjoint. As for the film, a small force f on the nodes changes J by U*·f.
/// (A13)-(A16): (∂R/∂U)ᵀ U* = ∂J/∂U. J sees the flow only through Λ, so only the rows of Λ are
/// driven, and they say v*·n = -χ: the adjoint flow crosses the surface wherever that is wrong.
/// (A16a) also sets v*·t = 0, but our v* slides along the surface with no shear (see misprints.md).
State adjoint(const Iterate& s) {
  State dJ_dU = State::Zero(kinds * nodes);
  for (int i = 1; i <= N; ++i) dJ_dU[unknown(i, 0, Lambda)] = s.chi[i - 1] * s.ds[i - 1];
  return solve(s.jacobian.transpose(), dJ_dU);
}

/// (A2), (A17): δJ, the paper's J', for a small `move` of the surface. At fixed U, the moved mesh
/// leaves the equations out of balance by δR, which acts on the flow as the force -δR. So, like the
/// film's gradient, δJ has two terms: J's change at fixed U, and -U*·δR. We need no new flow.
double differential(const Iterate& s, const State& U_star, const Nodes& move) {
  // U*·R is the weak form with W = U*, so U*·δR is its change. The surface's part is linear in x.
  double delta_R = U_star.dot(surface_terms(move) * s.U);
  const Nodes V = mesh(s.x + move) - mesh(s.x);  // the motion of the whole mesh
  for (const Sample& at : s.samples) {
    Tensor grad_V = Tensor::Zero();
    for (int k = 0; k < 3; ++k) grad_V += V.col(at.vertices[k]) * at.grad_psi.col(k).transpose();
    // Values move with the mesh, so a stretch flattens their gradients: δ(∇v) = -∇v ∇V, and so for
    // ∇w. An area grows by ∇·V times itself. The product rule has a term for each of the three.
    const Local U = at(s.U), dU{.grad = -U.grad * grad_V};
    const Local W = at(U_star), dW{.grad = -W.grad * grad_V};
    const double stretched = grad_V.trace() * weak_form(U, W);
    delta_R += at.area * (linearised(U, dU, W) + weak_form(U, dW) + stretched);
  }
  Values stretch = Values::Zero(N + 1), turn = stretch;  // δ of each edge's length and angle
  for (int i = 0; i < N; ++i) {
    stretch[i] = edge(s.x, i).dot(edge(move, i)) / s.length[i];
    turn[i] = turned(edge(s.x, i)).dot(edge(move, i)) / (s.length[i] * s.length[i]);
  }
  const Values delta_y = move.row(1).tail(N), delta_ds = (stretch.head(N) + stretch.tail(N)) / 2;
  const Values delta_kappa = (turn.head(N) - turn.tail(N) - s.kappa * delta_ds) / s.ds;
  const Values delta_b = -beta * (2 * s.theta).sin() * (turn.head(N) + turn.tail(N)) / 2;
  const Values delta_chi = weight * delta_y + tension * delta_kappa - delta_b;            // (A5)
  return s.integral(s.chi * delta_chi) + (s.chi * s.chi * delta_ds).sum() / 2 - delta_R;  // (A4)
}

/// (A7): δJ = ∫ ∇J ζ ds. We take ζ = 1 at each vertex in turn, and one U* serves them all.
Values l2_gradient(const Iterate& s) {
  const State U_star = with_adjoint ? adjoint(s) : 0 * s.U;
  Values gradient(N);
  for (int i = 0; i < N; ++i)
    gradient[i] = differential(s, U_star, s.displaced(Eigen::VectorXd::Unit(N, i)) - s.x) / s.ds[i];
  return gradient;
}

// ---- Steps 4 and 5, the test and the descent, as in one_page.cpp.
/// (52)-(53): the Sobolev gradient G divides ∇J - const twice by ∂χ/∂ζ, and keeps the area. Now ζ
/// also slows the column's Q/2x by Qζ/2x² over a length of about x: a stress of the order μQζ/x³.
Values sobolev_gradient(const Iterate& s, const Values& gradient) {
  Eigen::MatrixXd slope = Eigen::MatrixXd::Zero(N + 1, N);  // ∂/∂s on each edge, as in laplacian()
  for (int i = 0; i < N; ++i) slope(i, i) = 1 / s.length[i];
  for (int i = 1; i < N; ++i) slope(i, i - 1) = -1 / s.length[i];
  Eigen::MatrixXd stiffness = slope.topRows(N) - slope.bottomRows(N);
  for (int i = 0; i < N; ++i) stiffness.row(i) *= tension / s.ds[i];  // -γ Δ_Γ
  for (int i = 0; i < N; ++i) stiffness(i, i) += weight + 2 * mu * Q / std::pow(s.x(0, i + 1), 3);
  const Eigen::MatrixXd once = stiffness.inverse(), twice = once * once;
  const Values G = twice * gradient.matrix(), area_gradient = twice.rowwise().sum();
  return G - s.integral(G) / s.integral(area_gradient) * area_gradient;
}

/// Slides the vertices along their rays until the gas has its right area. Each goes in proportion
/// to its distance below the lid, which leaves no kink at the lip.
Nodes with_exact_area(Nodes x) {
  for (int pass = 0; pass < 5; ++pass) {
    double lack = wall * (lid - depth), rate = 0;
    for (int i = 0; i < N; ++i) {
      const double sector = turned(x.col(i) - corner).dot(edge(x, i)) / 2;
      lack -= sector, rate += sector * (2 * lid - x(1, i) - x(1, i + 1));
    }
    for (int i = 1; i <= N; ++i) x.col(i) += lack / rate * (lid - x(1, i)) * (x.col(i) - corner);
  }
  return x;
}

/// (51): each trial costs a flow, so we take few. `slope` is dJ/dτ at τ = 0. The first trial is the
/// film's step, to the foot of a parabola with that slope whose least J is 0. Its J then gives the
/// true bend in J(τ) ≈ J + slope τ + bend τ². We go to that one's foot, or halve τ until J falls.
Iterate line_search(const Iterate& s, const Values& way, double slope) {
  const auto at = [&](double tau) { return Iterate(with_exact_area(s.displaced(tau * way)), s.U); };
  const double longest = s.neck() / 2 / way.abs().maxCoeff();  // cannot close the column
  const double trial = std::min(longest, -2 * s.J / slope);
  const double bend = (at(trial).J - s.J - slope * trial) / (trial * trial);
  double tau = bend > 0 ? std::clamp(-slope / (2 * bend), trial / 1000, trial) : trial;
  for (int cut = 0; cut < 10; ++cut, tau /= 2)
    if (Iterate next = at(tau); next.J < s.J) return next;
  return s;
}

/// Four panels of the half box. An arrow's length goes like the square root of the speed.
bool draw(const Iterate& first, const std::vector<Nodes>& iterates, const char* path) {
  std::ofstream svg(path);
  const double scale = 520 / lid, panel = scale * wall + 50;  // in pixels
  double left = 70;
  const auto pixel = [&](const Point& p) -> std::ostream& {
    return svg << left + scale * p.x() << ',' << 560 - scale * p.y() << ' ';
  };
  const auto text = [&](double x, double y, const auto& words) {
    svg << "<text transform='translate(", pixel({x, y}) << ")'>" << words << "</text>\n";
  };
  const auto line = [&](const Nodes& x, const char* colour, double width) {
    svg << "<path fill='none' stroke='" << colour << "' stroke-width='" << width << "' d='M";
    for (const auto p : x.colwise()) pixel(p);
    svg << "'/>\n";
  };
  const auto finish_panel = [&](const char* title) {
    line(first.x, "#e69f00", 3);
    line(Nodes{{0, 0, wall, wall, 0}, {0, lid, lid, 0, 0}}, "black", 1);
    text(wall / 2, 1.03 * lid, title), text(wall / 2, -0.35, "x [cm]");
    for (int x = 0; x <= wall; ++x) text(x, -0.17, x);
    for (int y = 0; y <= lid; ++y) text(-0.1, y - 0.04, y);
    left += panel;
  };
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='" << 40 + 4 * panel << "' height='620' "
      << "font-family='sans-serif' font-size='17' text-anchor='middle'>"
      << "<rect width='100%' height='100%' fill='white'/>";
  text(-0.3, 0.6 * lid, "y [cm]");
  const Nodes X = mesh(first.x);
  for (const Sample& at : first.samples) line(X(Eigen::indexing::all, at.vertices), "#888888", 0.3);
  finish_panel("The first guess and its mesh");
  for (const auto& [U, title] : {std::pair(first.U, "Its flow"), {adjoint(first), "Its adjoint"}}) {
    const Nodes v = U.reshaped(static_cast<int>(kinds), nodes).topRows(2);
    for (int i = 0; i <= N; i += N / 12)
      for (int j = 0; j <= layers; ++j) {
        const Point u = v.col(node(i, j)) / v.colwise().norm().maxCoeff();
        const Point arrow = 0.3 * std::sqrt(u.norm()) * u.normalized(), barb = turned(arrow) / 8;
        const Point from = X.col(node(i, j)), to = from + arrow, back = to - arrow / 3;
        line((Nodes(2, 5) << from, to, back + barb, to, back - barb).finished(), "#0072b2", 1.3);
      }
    finish_panel(title);
  }
  for (const Nodes& x : iterates) line(x, "#aaaaaa", 1);
  line(iterates.back(), "#0072b2", 3), finish_panel("The iterates; the last is blue");
  return (svg << "</svg>\n").flush().good();
}

int main(int argc, char** argv) {
  State inflow = State::Zero(kinds * nodes);  // on the lid, v_y = -V_d ⟨F⟩ from the lip to the axis
  for (int k = 0; k < per_ray; ++k)
    inflow[unknown(0, k / 2.0, v_y)] = -V_d * mean_F(r * (1 - k / 2.0 / layers));
  Nodes guess(2, N + 1);  // as in Fig. 6, a quarter of an ellipse that holds the gas's area
  const Point semi_axes(wall - r, 4 / pi * wall * (lid - depth) / (wall - r));
  for (int i = 0; i <= N; ++i) {
    const Point ray = ray_end(i) - corner;
    guess.col(i) = corner + ray / ray.cwiseQuotient(semi_axes).norm();
  }
  const Iterate first(with_exact_area(guess), inflow);
  if (!std::isfinite(first.J)) return std::puts("Newton's method finds no flow: raise mu."), 1;

  Iterate s = first;
  const Values zeta = Values::LinSpaced(N, pi / N, pi).sin().square();
  const double predicted = s.integral(l2_gradient(s) * zeta);
  for (const double epsilon : {1e-6, 1e-5, 1e-4}) {  // with a right gradient, ϰ - 1 falls like ε
    const double change = Iterate(s.displaced(epsilon * zeta), s.U).J - s.J;
    std::printf("The test (54) with ε = %.0e: ϰ = %.6f\n", epsilon, change / (epsilon * predicted));
  }

  // Algorithm 1, by conjugate gradients, until χ has fallen ten-thousandfold.
  const double goal = 1e-8 * s.J, closed = r / 100;
  std::vector<Nodes> iterates{s.x};
  Values direction = Values::Zero(N), last_G = direction;
  double last_norm = 1;
  for (int iteration = 1; iteration <= 100 && s.J > goal && s.neck() > closed; ++iteration) {
    const Values gradient = l2_gradient(s), G = sobolev_gradient(s, gradient);
    direction = std::max(0.0, s.integral(gradient * (G - last_G)) / last_norm) * direction - G;
    if (s.integral(gradient * direction) >= 0) direction = -G;  // it must lead downhill
    last_G = G, last_norm = s.integral(gradient * G);
    s = line_search(s, direction, s.integral(gradient * direction));
    if (s.x == iterates.back()) break;  // no step lowers J
    iterates.push_back(s.x);
    std::printf("iteration %3d: J = %.3e\n", iteration, s.J);
  }
  std::printf("neck_half_width %.5f\nwall_height %.5f\n", s.neck(), s.x(1, N));
  std::puts(s.J <= goal ? "Converged."
                        : "Not converged. If ϰ is far from 1, mend the gradient. Else the "
                          "column is too thin for its mesh: raise the depth, mu or the edges.");
  const char* path = argc > 1 ? argv[1] : "page_adjoint.svg";
  const bool drawn = draw(first, iterates, path);
  std::printf(drawn ? "The flows and the iterates are drawn in %s\n" : "Cannot write %s\n", path);
  return s.J <= goal && drawn ? 0 : 1;
}
// Three things to try, as in `make page-adjoint edges=12`:
// 1. edges=12, 24 and 48. The second doubling moves the wall's height under a third as much.
// 2. edges=16 depth=2.5. The column of one_page.cpp closed here, but the flow holds this one open.
// 3. edges=16 adjoint=0. ϰ is even negative. The search still gets there, so always make the test.
