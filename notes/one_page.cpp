// Algorithm 1 of Yapalparvi and Protas on one page. Run it with `make one-page`.
//
// A column of liquid hangs at rest from the lip of an inlet, and joins a pool. We look for its
// surface. With no flow, the jump Λ of the normal stress is hydrostatic, so this page needs neither
// a flow solver nor an adjoint. The rest is as in efs, which finds the same surface with
//
//   build/efs solve --flow-rate 0 --depth 3 --closure none
//
// The surface is a polygon from the lip to the wall. Node 0 is pinned at the lip, and the last one
// slides on the wall. The others move by a distance ζ along the normal n, out of the liquid.
#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <numbers>
#include <vector>

using Point = Eigen::Vector2d;
using Nodes = Eigen::Matrix2Xd;  // one point in each column, from the lip to the wall
using Values = Eigen::ArrayXd;   // one number for each node but the lip
using std::numbers::pi;

constexpr bool sobolev = true;  // false takes the paper's L² gradient, and hardly gets anywhere

// Half of the box, in cm, and Table I in units in which the liquid's density and 1 m/s are 1.
constexpr double lip = 0.25, wall = 2, lid = 4, depth = 3;
constexpr double tension = 0.07;           // γ
constexpr double weight = 0.999 * 0.0981;  // (ρ_L - ρ_G) g
constexpr int N = 80;                      // edges

/// A polygon, with its geometry and its cost.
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
    const Values Lambda = weight * x.row(1).tail(N).transpose();
    chi = Lambda + tension * kappa;   // (46): the stress that is left unbalanced,
    chi -= integral(chi) / ds.sum();  // less the free constant of the gas's pressure
    J = integral(chi * chi) / 2;      // (47)
  }

  [[nodiscard]] double integral(const Values& f) const { return (f * ds).sum(); }

  /// The nodes after the displacement ζ n of (50).
  [[nodiscard]] Nodes displaced(const Values& zeta) const {
    Nodes moved = x;
    moved.rightCols(N) += n * zeta.matrix().asDiagonal();
    return moved;
  }

  /// The Laplace-Beltrami operator Δ_Γ f = ∂²f/∂s², with ∂f/∂s = 0 at the wall. The lip has neither
  /// a ζ nor a χ, so f = 0 there.
  [[nodiscard]] Eigen::MatrixXd laplacian() const {
    Eigen::MatrixXd slope = Eigen::MatrixXd::Zero(N + 1, N);  // ∂f/∂s on each edge, and beyond
    slope.diagonal() = 1 / edge;
    slope.diagonal(-1).head(N - 1) = -1 / edge.tail(N - 1);
    return (1 / ds).matrix().asDiagonal() * (slope.bottomRows(N) - slope.topRows(N));
  }
};

/// The L² gradient: J' = ∫ ∇J ζ ds. By tangential calculus, (A1)-(A6), a displacement ζ makes
///   Λ' = (ρ_L - ρ_G) g n_y ζ,   κ' = -Δ_Γ ζ - κ² ζ,   (ds)' = κ ζ ds.
/// Our prime follows the moving point, so κ' holds the -κ² ζ that the paper has in ∂χ/∂n.
/// Put these into J' = ∫ χ χ' ds + ½ ∫ χ² (ds)', and move Δ_Γ onto χ by parts.
Values l2_gradient(const Surface& s) {
  const Values n_y = s.n.row(1).transpose();
  const Values laplacian_chi = s.laplacian() * s.chi.matrix();
  return weight * n_y * s.chi - tension * (laplacian_chi + s.kappa * s.kappa * s.chi) +
         s.kappa * s.chi * s.chi / 2;
}

/// (54): the change of J over the predicted one. It is near 1 if the gradient is right.
double kappa_test(const Surface& s, double epsilon) {
  const Values zeta = Values::LinSpaced(N, pi / N, pi).sin().square();
  const double change = Surface(s.displaced(epsilon * zeta)).J - s.J;
  return change / (epsilon * s.integral(l2_gradient(s) * zeta));
}

/// Beyond (A7): the Sobolev gradient G solves (1 - ℓ² Δ_Γ)² G = ∇J. With the capillary length as ℓ,
/// this operator resembles the Hessian of J, so that -G points at the minimum.
Values smoothed(const Surface& s, const Values& f) {
  const double l_squared = sobolev ? tension / weight : 0;
  const Eigen::PartialPivLU<Eigen::MatrixXd> lu(Eigen::MatrixXd::Identity(N, N) -
                                                l_squared * s.laplacian());
  return lu.solve(lu.solve(f.matrix()).eval()).eval();
}

/// (52)-(53): the liquid's area changes by ∫ ζ ds. Take off the part of G that would change it.
Values at_constant_area(const Surface& s, const Values& G) {
  const Values area_gradient = smoothed(s, Values::Ones(N));
  return G - s.integral(G) / s.integral(area_gradient) * area_gradient;
}

double gas_area(const Nodes& x) {
  double area = 0;
  for (int i = 0; i < N; ++i) area += (x(0, i + 1) - x(0, i)) * (lid - (x(1, i) + x(1, i + 1)) / 2);
  return area;
}

/// The projection keeps the area to first order only. A stretch about the lid restores the rest.
Surface with_exact_area(Nodes x) {
  x.row(1) = lid - (lid - x.row(1).array()) * wall * (lid - depth) / gas_area(x);
  return Surface(x);
}

/// (51): the step τ along d that makes J least, by golden sections. The paper has Brent's method.
double line_search(const Surface& s, const Values& d) {
  const auto J = [&](double tau) { return with_exact_area(s.displaced(tau * d)).J; };
  double low = 0;
  double high = s.x.row(0).minCoeff() / 2 / d.abs().maxCoeff();  // cannot close the column
  for (int cut = 0; cut < 60; ++cut) {
    const double section = (high - low) / std::numbers::phi;
    if (J(high - section) < J(low + section)) {
      high = low + section;
    } else {
      low = high - section;
    }
  }
  return low;
}

/// The first iterate in orange, the later ones in grey, and the last in blue.
bool draw(const std::vector<Nodes>& iterates, const char* path) {
  std::ofstream svg(path);
  const auto line = [&](const Nodes& x, const char* colour, double width) {
    svg << "<polyline fill='none' stroke='" << colour << "' stroke-width='" << width
        << "' points='";
    for (const auto p : x.colwise())
      svg << 20 + 350 * p.x() << ',' << 50 + 350 * (lid - p.y()) << ' ';
    svg << "'/>\n";
  };
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='600' "
         "font-family='sans-serif'>"
      << "<rect width='740' height='600' fill='white'/><text x='20' y='30'>Algorithm 1, from the "
      << "first guess (orange) to iterate " << iterates.size() - 1
      << " (blue). The frame is 2 cm wide."
      << "</text><text x='400' y='150'>gas</text><text x='60' y='540'>liquid</text>\n";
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
  for (const double epsilon : {1e-1, 1e-3, 1e-6, 1e-9, 1e-15}) {
    std::printf("The test (54) with ε = %5.0e: ϰ = %.4f\n", epsilon, kappa_test(s, epsilon));
  }

  // Algorithm 1: conjugate gradients after Polak and Ribière.
  const double goal = 1e-12 * s.J;
  std::vector<Nodes> iterates{s.x};
  Values direction = Values::Zero(N), last_G = direction;
  double last_norm = 1;
  for (int iteration = 1; iteration <= 100 && s.J > goal; ++iteration) {
    const Values gradient = l2_gradient(s);
    const Values G = at_constant_area(s, smoothed(s, gradient));
    const double beta = std::max(0.0, s.integral(gradient * (G - last_G)) / last_norm);
    direction = beta * direction - G;
    if (s.integral(gradient * direction) >= 0) direction = -G;  // it must lead downhill
    last_G = G;
    last_norm = s.integral(gradient * G);
    s = with_exact_area(s.displaced(line_search(s, direction) * direction));  // (50)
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
