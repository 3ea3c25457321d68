// Algorithm 1 of Yapalparvi and Protas on one page. Run it with `make one-page`.
//
// A column of liquid hangs at rest from the lip of an inlet, and joins a pool. We look for its
// surface, a polygon. Node 0 is pinned at the lip, and the last one slides on the wall. The others
// move by a distance ζ along the normal n, out of the liquid. We leave out the flow and its adjoint
// (see page_adjoint.cpp, or src/paper/2c_steady and appendix). efs finds the same surface with
//
//   build/efs solve --flow-rate 0 --depth 3 --closure none
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <numbers>
#include <vector>

using Point = Eigen::Vector2d;
using Nodes = Eigen::Matrix2Xd;  // one point in each column, from the lip to the wall
using Values = Eigen::ArrayXd;   // one number for each node but the lip, so entry i is node i + 1's
using std::numbers::pi;

constexpr bool sobolev = true;  // false takes the paper's L² gradient, and hardly gets anywhere

// Our units are L = 1 cm, U = 1 m/s and ρ_L = 1000 kg/m³. The axis is x = 0, and the floor y = 0.
// The lip and the wall are values of x. The lid, and the depth of a level pool, are values of y.
constexpr double lip = 0.25, wall = 2, lid = 4, depth = 3;
constexpr double tension = 0.07;           // γ: Table I's 0.7 N/m, over ρ_L U² L = 10 N/m
constexpr double weight = 0.999 * 0.0981;  // (ρ_L - ρ_G) g, with g = 9.81 m/s² over U²/L
constexpr int N = 80;                      // edges

/// A polygon and its cost J. Each node has a normal n, the length `edge` of the edge before it, a
/// share ds of the arc length, a curvature κ (its turning angle over ds), and a residual χ.
struct Surface {
  Nodes x;
  Nodes n = Nodes::Zero(2, N);
  Values edge = Values::Zero(N), ds = edge, kappa = edge, chi = edge;
  double J = 0;

  explicit Surface(const Nodes& nodes) : x(nodes) {
    for (int i = 0; i < N; ++i) {  // node i + 1, between two edges; the wall has none after it
      const Point before = x.col(i + 1) - x.col(i);
      const Point after = i + 1 < N ? Point(x.col(i + 2) - x.col(i + 1)) : Point(0, 0);
      const Point t = i + 1 < N ? Point((before + after).normalized()) : Point(1, 0);
      const Point onward = i + 1 < N ? after : t;  // level, for a contact angle of 90°
      const double cross = before.x() * onward.y() - before.y() * onward.x();
      n.col(i) = Point(-t.y(), t.x());
      edge[i] = before.norm();
      ds[i] = (before.norm() + after.norm()) / 2;
      kappa[i] = -std::atan2(cross, before.dot(onward)) / ds[i];  // positive on a drop
    }
    // (46) gives the unbalanced stress χ, once we restore the pressure that it omits. At rest, its
    // n·σ_L·n - n·σ_G·n is then the hydrostatic p_G - p_L = (ρ_L - ρ_G) g y + a constant.
    // Its -γκ is our +γκ, since the paper's κ of (10) is negative on a drop.
    chi = weight * x.row(1).tail(N).transpose().array() + tension * kappa;
    chi -= integral(chi) / ds.sum();  // that constant is free, and this one makes J least
    J = integral(chi * chi) / 2;      // (47)
  }

  [[nodiscard]] double integral(const Values& f) const { return (f * ds).sum(); }

  /// The nodes after the displacement ζ n of (50).
  [[nodiscard]] Nodes displaced(const Values& zeta) const {
    Nodes moved = x;
    moved.rightCols(N) += n * zeta.matrix().asDiagonal();
    return moved;
  }

  /// The Laplace-Beltrami operator Δ_Γ f = ∂²f/∂s², with ∂f/∂s = 0 at the wall. We apply it to ζ
  /// and χ. The lip does not move and has no part in J, so f = 0 there.
  [[nodiscard]] Eigen::MatrixXd laplacian() const {
    Eigen::MatrixXd slope = Eigen::MatrixXd::Zero(N + 1, N);  // ∂f/∂s on each edge, and beyond
    slope.diagonal() = 1 / edge;
    slope.diagonal(-1).head(N - 1) = -1 / edge.tail(N - 1);
    return (1 / ds).matrix().asDiagonal() * (slope.bottomRows(N) - slope.topRows(N));
  }
};

/// (A1)-(A7): the L² gradient ∇J gives the first-order change of J as J' = ∫ ∇J ζ ds. The constant
/// in χ adds nothing to J', since ∫ χ ds = 0. A node that moves by ζ n sees the changes
///   δy = n_y ζ,   δκ = -Δ_Γ ζ - κ² ζ,   δ(ds) = κ ζ ds.
/// The paper splits such a δχ into χ' + ζ ∂χ/∂n, as in (A4); -κ² ζ belongs to the second part.
/// Put the changes into J' = ∫ χ δχ ds + ½ ∫ χ² δ(ds), and move Δ_Γ onto χ by parts.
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

/// Beyond (A7): the Sobolev gradient G solves (1 - ℓ² Δ_Γ)² G = ∇J, with ℓ² = γ / ((ρ_L - ρ_G) g).
/// On a level surface δχ is (1 - ℓ² Δ_Γ) ζ times a constant. As J = ½ ∫ χ² ds, its Hessian is that
/// operator squared, so -G points nearly where Newton's method would go.
Values smoothed(const Surface& s, const Values& f) {
  const double l_squared = sobolev ? tension / weight : 0;
  const Eigen::PartialPivLU<Eigen::MatrixXd> lu(Eigen::MatrixXd::Identity(N, N) -
                                                l_squared * s.laplacian());
  return lu.solve(lu.solve(f.matrix()).eval()).eval();
}

/// (52)-(53): the area is kept if ∫ ζ ds = 0, so the paper takes a constant M off ∇J. We smooth
/// ∇J - M, which gives G - M smoothed(1), and choose M so that the integral of this is zero.
Values at_constant_area(const Surface& s, const Values& G) {
  const Values area_gradient = smoothed(s, Values::Ones(N));
  return G - s.integral(G) / s.integral(area_gradient) * area_gradient;
}

double gas_area(const Nodes& x) {
  double area = 0;
  for (int i = 0; i < N; ++i) area += (x(0, i + 1) - x(0, i)) * (lid - (x(1, i) + x(1, i + 1)) / 2);
  return area;
}

/// (53) keeps the area to first order only. A stretch of y about the lid makes it exact.
Surface with_exact_area(Nodes x) {
  x.row(1) = lid - (lid - x.row(1).array()) * wall * (lid - depth) / gas_area(x);
  return Surface(x);
}

/// (51): the step along d that makes J least, by golden sections. The paper has Brent's method.
Surface line_search(const Surface& s, const Values& d) {
  const auto at = [&](double tau) { return with_exact_area(s.displaced(tau * d)); };
  constexpr int cuts = 60;  // these shrink an interval nearly to round-off
  double low = 0;
  double high = s.x.row(0).minCoeff() / 2 / d.abs().maxCoeff();  // cannot close the column
  // J may have other dips further out, so we first come near enough for it to fall.
  for (int cut = 0; cut < cuts && at(high / 2).J >= s.J; ++cut) high /= 2;
  for (int cut = 0; cut < cuts; ++cut) {
    const double section = (high - low) / std::numbers::phi;
    if (at(high - section).J < at(low + section).J) {
      high = low + section;
    } else {
      low = high - section;
    }
  }
  return at(low).J < s.J ? at(low) : s;  // never a step that raises J
}

/// The first iterate in orange, the later ones in grey, and the last in blue.
bool draw(const std::vector<Nodes>& iterates, const char* path) {
  std::ofstream svg(path);
  const auto line = [&](const Nodes& x, const char* colour, double width) {
    svg << "<path fill='none' stroke='" << colour << "' stroke-width='" << width << "' d='M";
    for (const auto p : x.colwise())
      svg << 20 + 350 * p.x() << ',' << 50 + 350 * (lid - p.y()) << ' ';
    svg << "'/>\n";
  };
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='600' font-family='sans-serif'"
      << "><rect width='740' height='600' fill='white'/><text x='20' y='30'>Algorithm 1, from the "
      << "first guess (orange) to the last iterate (blue). The frame is 2 cm wide.</text>"
      << "<text x='400' y='150'>gas</text><text x='60' y='540'>liquid</text>\n";
  line(Nodes{{0, 0, wall, wall, 0}, {lid - 1.5, lid, lid, lid - 1.5, lid - 1.5}}, "black", 1);
  for (const Nodes& x : iterates) line(x, "#aaaaaa", 1);
  line(iterates.front(), "#e69f00", 3);
  line(iterates.back(), "#0072b2", 3);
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

  // Algorithm 1: conjugate gradients after Polak and Ribière. We stop on a small J, not a small τ.
  const double goal = 1e-12 * s.J;
  std::vector<Nodes> iterates{s.x};
  Values direction = Values::Zero(N), last_G = direction;
  double last_norm = 1;
  for (int iteration = 1; iteration <= 100 && s.J > goal; ++iteration) {
    const Values gradient = l2_gradient(s);
    const Values G = at_constant_area(s, smoothed(s, gradient));
    // β = ⟨G, G - last G⟩ / ⟨last G, last G⟩ in the Sobolev product, in which ⟨G, f⟩ = ∫ ∇J f ds.
    const double beta = std::max(0.0, s.integral(gradient * (G - last_G)) / last_norm);
    direction = beta * direction - G;
    if (s.integral(gradient * direction) >= 0) direction = -G;  // it must lead downhill
    last_G = G;
    last_norm = s.integral(gradient * G);
    s = line_search(s, direction);
    iterates.push_back(s.x);
    std::printf("iteration %3d: J = %.3e\n", iteration, s.J);
  }

  const char* path = argc > 1 ? argv[1] : "one_page.svg";
  std::printf("%s\nneck_half_width %.4f\nwall_height %.4f\n",
              s.J <= goal ? "Converged." : "Not converged.", s.x.row(0).minCoeff(), s.x(1, N));
  const bool drawn = draw(iterates, path);
  std::printf(drawn ? "The iterates are drawn in %s\n" : "Cannot write %s\n", path);
  return s.J <= goal && drawn ? 0 : 1;
}
