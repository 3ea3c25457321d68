// The method of Yapalparvi and Protas in one dimension. Run it with `make page-film`.
//
// A film runs down a wall at x = 0, with the flow rate Q. How thick is it? Its speed v(x) obeys
//   -μ ∂²v/∂x² = ρ g,   v = 0 on the wall,   ∂v/∂x = 0 on the surface x = H,   and ∫ v dx = Q.
// For a given H that is one condition too many. So we set the last one aside, as the paper does
// with (46), and search for the H that meets it. Nusselt's exact answer is H³ = 3 μ Q / (ρ g).
#include <Eigen/LU>
#include <fstream>

/// A number that `make page-film name=value` changes; make hands it on in the environment.
double setting(const char* name, double value, double least, double most) {
  if (const char* text = std::getenv(name)) value = std::atof(text);
  std::printf("%s = %g (it must lie between %g and %g)\n", name, value, least, most);
  if (!(least <= value && value <= most)) std::exit(2);
  return value;
}
const int N = static_cast<int>(setting("cells", 16, 2, 512));  // the resolution
const double Q = setting("flow_rate", 0.05, 0.001, 10);
const bool with_adjoint = setting("adjoint", 1, 0, 1) != 0;
constexpr double rho = 1, g = 0.0981, mu = 0.1;  // in units of 1 cm, 1 m/s and 1000 kg/m³

/// A trial thickness H. The vectors hold values at x = h, 2h, ..., H, for the cell size h = H/N.
struct Film {
  double H, J, gradient;
  Eigen::VectorXd v, v_star;
  explicit Film(double thickness) : H(thickness) {
    // Step 1, (26) and (49): the direct problem. Node i owns the width dx[i] of the film, and row i
    // of R = K v - ρ g dx = 0 balances that width's weight with the shear μ ∂v/∂x on its two sides.
    Eigen::VectorXd dx = Eigen::VectorXd::Constant(N, H / N);
    Eigen::MatrixXd K = 2 * Eigen::MatrixXd::Identity(N, N);
    for (int i = 1; i < N; ++i) K(i, i - 1) = K(i - 1, i) = -1;
    dx[N - 1] /= 2, K(N - 1, N - 1) = 1;  // the surface's node has half a cell, and no outer shear
    K *= mu / (H / N);
    v = K.lu().solve(rho * g * dx);
    // Step 2, (46) and (47): the residual χ of the condition that we set aside, and the cost J.
    const double chi = dx.dot(v) - Q;
    J = chi * chi / 2;
    // Step 3, (A13)-(A16): the adjoint problem, Kᵀ v* = ∂J/∂v = χ dx. A small extra force f on the
    // nodes changes v by K⁻¹ f, and so J by (χ dx)·K⁻¹ f = v*·f. One solve thus serves every f.
    v_star = K.transpose().lu().solve(chi * dx);
    // (A18): thicken the film by ζ. The new layer carries v(H) ζ, which changes J by χ v(H) ζ. Its
    // weight is also a force ρ g ζ on the old surface, which changes J by v*(H) ρ g ζ.
    gradient = chi * v[N - 1] + (with_adjoint ? v_star[N - 1] * rho * g : 0);
  }
};

/// One panel: the member f of both films against x, with the axes' ends marked.
void draw(std::ofstream& svg, int left, const char* title, Eigen::VectorXd Film::*f,
          const Film& first, const Film& last) {
  const double wide = std::max(first.H, last.H), a = (first.*f)[N - 1], b = (last.*f)[N - 1];
  const double low = std::min({0.0, a, b}), high = std::max({0.0, a, b}), up = 300 / (high - low);
  svg << "<g transform='translate(" << left << " 370)' text-anchor='end'><text x='220' y='-315'>"
      << title << "</text><text x='-6'>" << low << "</text><text x='-6' y='-295'>" << high
      << "</text><text x='5' y='24'>0</text><text x='190' y='24'>x [cm]</text><text x='340' y='24'>"
      << wide << "</text><path fill='none' stroke='black' d='M0-300V0H320";
  for (const auto& [film, colour] : {std::pair(first, "#e69f00"), std::pair(last, "#0072b2")}) {
    svg << "'/>\n<path fill='none' stroke-width='3' stroke='" << colour << "' d='M0," << up * low;
    for (int i = 0; i < N; ++i)
      svg << ' ' << 320 * film.H / wide * (i + 1) / N << ',' << up * (low - (film.*f)[i]);
  }
  svg << "'/></g>\n";
}

int main(int argc, char** argv) {
  const Film first(0.8);
  // Step 4, (54): ϰ divides the true change of J by the predicted one, so it should be near 1.
  for (const double epsilon : {1e-2, 1e-8, 1e-16})  // too large, right, and lost in round-off
    std::printf("The test (54) with ε = %.0e: ϰ = %.6f\n", epsilon,
                (Film(first.H + epsilon).J - first.J) / (epsilon * first.gradient));
  // Step 5, Algorithm 1, (50) and (51): go downhill, by a step ζ that we halve until J falls well.
  Film film = first;
  const double goal = 1e-20 * Q * Q;
  for (int iteration = 1; iteration <= 100 && film.J > goal; ++iteration) {
    // Newton's step for χ = 0 is -χ/(dχ/dH) = -2J/(dJ/dH), since J = χ²/2.
    double zeta = std::max(-2 * film.J / film.gradient, -film.H / 2);  // keeps H > 0
    for (int cut = 0; cut < 4 && Film(film.H + zeta).J > film.J / 2; ++cut) zeta /= 2;
    film = Film(film.H + zeta);
    std::printf("iteration %3d: H = %.6f, J = %.3e\n", iteration, film.H, film.J);
  }
  const double exact = std::cbrt(3 * mu * Q / (rho * g));
  std::printf("thickness %.6f\nexact %.6f\nerror %.2e\n", film.H, exact, film.H - exact);
  if (!(film.J <= goal)) std::puts("Not converged. If ϰ is far from 1, mend the gradient.");
  const char* path = argc > 1 ? argv[1] : "page_film.svg";
  std::ofstream svg(path);
  svg.precision(3);
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='900' height='410' font-family='sans-serif'"
      << " font-size='16'><rect width='900' height='410' fill='white'/><text x='90' y='24'>From the"
      << " wall to the surface, at the first guess (orange) and at the end (blue)</text>\n";
  draw(svg, 90, "The flow v [m/s]", &Film::v, first, film);
  draw(svg, 540, "The adjoint flow v*", &Film::v_star, first, film);
  const bool drawn = (svg << "</svg>\n").flush().good();
  std::printf(drawn ? "The profiles are drawn in %s\n" : "Cannot write %s\n", path);
  return film.J <= goal && drawn ? 0 : 1;
}
// Three things to try, as in `make page-film cells=32`:
// 1. cells=32. The error falls fourfold. So does ϰ - 1, for we derived (A18) before we discretised.
// 2. flow_rate=0.4. Eight times the flow makes the film twice as thick.
// 3. adjoint=0. Half of the gradient is lost, and ϰ = 2. Only that test tells: H still comes right.
