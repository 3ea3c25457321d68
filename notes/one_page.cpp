// Algorithm 1 of Yapalparvi and Protas on one page. Run it with `make one-page`.
//
// A column of liquid hangs at rest from the lip of an inlet, and joins a pool. We look for its
// surface, a polygon. Node 0 is pinned at the lip, and the last one slides on the wall. The others
// move by a distance ζ along the normal n, out of the liquid. We leave out the flow and its adjoint
// (see page_film.cpp, and then page_adjoint.cpp). efs finds the same surface with
//
//   build/efs solve --flow-rate 0 --depth 3 --closure none
#include <Eigen/LU>
#include <fstream>
#include <numbers>
#include <vector>

using Point = Eigen::Vector2d;
using Nodes = Eigen::Matrix2Xd;  // one point in each column, from the lip to the wall
using Values = Eigen::ArrayXd;   // one number for each node but the lip, so entry i is node i + 1's
using std::numbers::pi;

/// A number that `make one-page name=value` changes; make hands it on in the environment.
double setting(const char* name, double value, double least, double most) {
  if (const char* text = std::getenv(name)) value = std::atof(text);
  std::printf("%s = %g (it must lie between %g and %g)\n", name, value, least, most);
  if (!(least <= value && value <= most)) std::exit(2);
  return value;
}
const int N = static_cast<int>(setting("edges", 80, 10, 640));  // the resolution
const bool sobolev = setting("sobolev", 1, 0, 1) != 0;          // 0 takes the paper's L² gradient

// Our units are L = 1 cm, U = 1 m/s and ρ_L = 1000 kg/m³. The axis is x = 0, and the floor y = 0.
// The lip and the wall are values of x. The lid, and the depth of a level pool, are values of y.
const double lip = 0.25, wall = 2, lid = 4, depth = setting("depth", 3, 1, 3.9);
constexpr double tension = 0.07;           // γ: Table I's 0.7 N/m, over ρ_L U² L = 10 N/m
constexpr double weight = 0.999 * 0.0981;  // (ρ_L - ρ_G) g, with g = 9.81 m/s² over U²/L

/// A polygon and its cost J. Edge i runs from node i to i + 1. Each node has a normal n, a share ds
/// of the arc length, a curvature κ (its turning angle over ds), and a residual χ.
struct Surface {
  Nodes x, n{2, N};
  Values length = Values::Zero(N + 1), angle = length, ds, kappa, chi;
  double J = 0;

  explicit Surface(Nodes nodes) : x(std::move(nodes)) {
    // We add an edge N of no length at the wall. It stays level, for a contact angle of 90°.
    for (int i = 0; i < N; ++i) {
      length[i] = (x.col(i + 1) - x.col(i)).norm();
      angle[i] = std::atan2(x(1, i + 1) - x(1, i), x(0, i + 1) - x(0, i));
    }
    ds = (length.head(N) + length.tail(N)) / 2;    // head is the edge before a node, tail after it
    kappa = (angle.head(N) - angle.tail(N)) / ds;  // positive on a drop
    const Values theta = (angle.head(N) + angle.tail(N)) / 2;  // the tangent's angle at a node
    n << -theta.sin().transpose(), theta.cos().transpose();
    n.col(N - 1) = Point(0, 1);  // the last node slides along the wall
    // (46) gives the unbalanced stress χ, once we restore the pressure that it omits. At rest, its
    // n·σ_L·n - n·σ_G·n is then the hydrostatic p_G - p_L = (ρ_L - ρ_G) g y + a constant.
    // Its -γκ is our +γκ, since the paper's κ of (10) is negative on a drop.
    chi = weight * x.row(1).tail(N).transpose().array() + tension * kappa;
    chi -= integral(chi) / ds.sum();  // that constant is free, and this one makes J least
    J = integral(chi * chi) / 2;      // (47)
  }
  [[nodiscard]] double integral(const Values& f) const { return (f * ds).sum(); }
  [[nodiscard]] double neck() const { return x.row(0).minCoeff(); }  // the least half-width

  /// The nodes after the displacement ζ n of (50).
  [[nodiscard]] Nodes displaced(const Values& zeta) const {
    Nodes moved = x;
    moved.rightCols(N) += n * zeta.matrix().asDiagonal();
    return moved;
  }

  /// The matrix of the Laplace-Beltrami operator Δ_Γ f = ∂²f/∂s²: the slope ∂f/∂s after a node,
  /// less that before it, over ds. At the fixed lip f = 0, and beyond the wall the slope is 0.
  [[nodiscard]] Eigen::MatrixXd laplacian() const {
    Eigen::MatrixXd slope = Eigen::MatrixXd::Zero(N + 1, N);       // row i is for edge i:
    for (int i = 0; i < N; ++i) slope(i, i) = 1 / length[i];       // f at its end,
    for (int i = 1; i < N; ++i) slope(i, i - 1) = -1 / length[i];  // less f at its start
    return (1 / ds).matrix().asDiagonal() * (slope.bottomRows(N) - slope.topRows(N));
  }
};

/// (A1)-(A7): the L² gradient ∇J gives the first-order change of J as δJ = ∫ ∇J ζ ds. A node that
/// moves by ζ n sees δy = n_y ζ. A bump in ζ bends the curve, and a circle of radius 1/κ grows, so
///   δκ = -Δ_Γ ζ - κ² ζ,   δ(ds) = κ ζ ds.
/// Put these into δJ = ∫ χ δχ ds + ½ ∫ χ² δ(ds), and move Δ_Γ onto χ by parts. The constant in χ
/// adds nothing, since ∫ χ ds = 0. (A4) splits our δχ into χ' + ζ ∂χ/∂n, with -κ² ζ in the latter.
Values l2_gradient(const Surface& s) {
  const Values n_y = s.n.row(1).transpose();
  const Values laplacian_chi = s.laplacian() * s.chi.matrix();
  return weight * n_y * s.chi - tension * (laplacian_chi + s.kappa * s.kappa * s.chi) +
         s.kappa * s.chi * s.chi / 2;
}

/// (54): the ratio ϰ of J's true change to the predicted one. A right gradient makes it near 1.
double kappa_test(const Surface& s, double epsilon) {
  const Values zeta = Values::LinSpaced(N, pi / N, pi).sin().square();
  const double change = Surface(s.displaced(epsilon * zeta)).J - s.J;
  return change / (epsilon * s.integral(l2_gradient(s) * zeta));
}

/// Beyond (A7): ∇J is ruled by short ripples, so we smooth it. On a level surface δχ is a constant
/// times (1 - ℓ² Δ_Γ) ζ, with ℓ² = γ / ((ρ_L - ρ_G) g). J is quadratic in χ, so its Hessian is that
/// operator squared. Dividing by it, as Newton's method would, gives the Sobolev gradient G.
Values smoothed(const Surface& s, const Values& f) {
  const double l_squared = sobolev ? tension / weight : 0;
  const auto lu = (Eigen::MatrixXd::Identity(N, N) - l_squared * s.laplacian()).eval().lu();
  return lu.solve(lu.solve(f.matrix()).eval()).eval();
}

/// (52)-(53): the area is kept if ∫ ζ ds = 0, so the paper takes a constant M off ∇J. We smooth
/// ∇J - M, which gives G - M smoothed(1), and choose M so that the integral of this is zero.
Values at_constant_area(const Surface& s, const Values& G) {
  const Values area_gradient = smoothed(s, Values::Ones(N));
  return G - s.integral(G) / s.integral(area_gradient) * area_gradient;
}

/// (53) keeps the area to first order only. A stretch of y about the lid makes it exact.
Surface with_exact_area(Nodes x) {
  double gas = 0;
  for (int i = 0; i < N; ++i) gas += (x(0, i + 1) - x(0, i)) * (lid - (x(1, i) + x(1, i + 1)) / 2);
  x.row(1) = lid - (lid - x.row(1).array()) * wall * (lid - depth) / gas;
  return Surface(x);
}

/// (51): the step τ that makes J least, by golden sections. The paper has Brent's method.
Surface line_search(const Surface& s, const Values& direction) {
  const auto at = [&](double tau) { return with_exact_area(s.displaced(tau * direction)); };
  double low = 0, high = s.neck() / 2 / direction.abs().maxCoeff();  // cannot close the column
  // J may have other dips further out, so we first come near enough for it to fall.
  for (int cut = 0; cut < 60 && at(high / 2).J >= s.J; ++cut) high /= 2;
  for (int cut = 0; cut < 60; ++cut) {  // these shrink the interval nearly to round-off
    const double right = low + (high - low) / std::numbers::phi, left = low + high - right;
    std::tie(low, high) = at(left).J < at(right).J ? std::pair(low, right) : std::pair(left, high);
  }
  return at(low).J < s.J ? at(low) : s;  // never a step that raises J
}

bool draw(const std::vector<Nodes>& iterates, const char* path) {
  std::ofstream svg(path);
  const auto pixel = [&](double x, double y) -> std::ostream& {
    return svg << 70 + 600 * x / lid << ',' << 650 - 600 * y / lid << ' ';
  };
  const auto text = [&](double x, double y, const auto& words) {
    svg << "<text transform='translate(", pixel(x, y) << ")'>" << words << "</text>\n";
  };
  const auto line = [&](const Nodes& x, const char* colour, int width) {
    svg << "<path fill='none' stroke='" << colour << "' stroke-width='" << width << "' d='M";
    for (const auto p : x.colwise()) pixel(p.x(), p.y());
    svg << "'/>\n";
  };
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='" << 200 + 600 * wall / lid
      << "' height='710' font-family='sans-serif'><rect width='100%' height='100%' fill='white'/>";
  text(-0.4, 1.04 * lid, "From the first guess (orange) to the last iterate (blue)");
  text(wall / 2.4, -0.32, "x [cm]"), text(-0.45, 0.6 * lid, "y [cm]"), text(0.8, 0.5, "liquid");
  for (int x = 0; x <= wall; ++x) text(x - 0.03, -0.15, x);
  for (int y = 0; y <= lid; ++y) text(-0.13, y - 0.03, y);
  line(Nodes{{0, 0, wall, wall, 0}, {0, lid, lid, 0, 0}}, "black", 1);
  for (const Nodes& x : iterates) line(x, "#aaaaaa", 1);
  line(iterates.front(), "#e69f00", 3), line(iterates.back(), "#0072b2", 3);
  return (svg << "</svg>\n").flush().good();
}

int main(int argc, char** argv) {
  Nodes guess(2, N + 1);  // a quarter of an ellipse, as in Fig. 6
  const Values angle = Values::LinSpaced(N + 1, 0, pi / 2);
  guess << (wall - (wall - lip) * angle.cos()).transpose(), (lid - angle.sin()).transpose();
  Surface s = with_exact_area(guess);
  std::puts("A right gradient gives ϰ = 1, but not if ε is too large, or is lost in round-off.");
  for (const double epsilon : {1e-6, 1e-9, 1e-3, 1e-1, 1e-15})
    std::printf("The test (54) with ε = %5.0e: ϰ = %.4f\n", epsilon, kappa_test(s, epsilon));
  std::printf("iteration   0: J = %.3e\n", s.J);

  // Algorithm 1, by conjugate gradients. We stop on a small J, not a small τ.
  const double goal = 1e-12 * s.J, closed = lip / 100;
  std::vector<Nodes> iterates{s.x};
  Values direction = Values::Zero(N), last_G = direction;
  double last_norm = 1;
  for (int iteration = 1; iteration <= 100 && s.J > goal && s.neck() > closed; ++iteration) {
    const Values gradient = l2_gradient(s), G = at_constant_area(s, smoothed(s, gradient));
    // Polak and Ribière keep the share ⟨G, G - last G⟩ / ⟨last G, last G⟩ of the last direction.
    // G is the gradient in the inner product ⟨,⟩, which means that ⟨G, f⟩ = ∫ ∇J f ds for any f.
    direction = std::max(0.0, s.integral(gradient * (G - last_G)) / last_norm) * direction - G;
    if (s.integral(gradient * direction) >= 0) direction = -G;  // it must lead downhill
    last_G = G, last_norm = s.integral(gradient * G);
    s = line_search(s, direction);
    iterates.push_back(s.x);
    std::printf("iteration %3d: J = %.3e\n", iteration, s.J);
  }
  std::printf("neck_half_width %.5f\nwall_height %.5f\n", s.neck(), s.x(1, N));
  std::puts(s.J <= goal          ? "Converged."
            : s.neck() <= closed ? "Not converged. The neck closes: raise the depth of the pool."
            : sobolev ? "Not converged. J has stopped falling: raise the depth, or take more edges."
                      : "Not converged. The L² gradient allows only tiny steps: set sobolev=1.");
  const char* path = argc > 1 ? argv[1] : "one_page.svg";
  const bool drawn = draw(iterates, path);
  std::printf(drawn ? "The iterates are drawn in %s\n" : "Cannot write %s\n", path);
  return s.J <= goal && drawn ? 0 : 1;
}
// Three things to try, as in `make one-page edges=160`:
// 1. edges=40, then 160. Each doubling changes the wall's height a quarter as much as the last.
// 2. sobolev=0. With the paper's L² gradient, 100 iterations lower J by only about a quarter.
// 3. depth=2.5. Tension cannot lift the liquid so far above the pool, and the neck closes.
