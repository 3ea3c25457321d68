#include "paper/6_results/beyond/compare_forms.hpp"

#include "base/interrupt.hpp"
#include "paper/5b_optimiser/initial_guess.hpp"

namespace efs {
namespace {

/// The initial guess, with its joint rounded off. There κ jumps, and χ with it; but the boundary
/// form holds Δ_Γ χ, and converges at second order only on a smooth surface.
Surface smooth_guess(const Problem& c) {
  constexpr int sweeps = 400;  // they spread the jump over about a tenth of the surface
  Surface surface = initial_guess(c);
  for (Curve& curve : surface) {
    Points& p = curve.points;
    const Eigen::Index n = p.cols() - 2;
    for (int k = 0; k < sweeps; ++k)
      p.middleCols(1, n) = Points(p.leftCols(n) + 2 * p.middleCols(1, n) + p.rightCols(n)) / 4;
  }
  return surface;
}

}  // namespace

FormGap gap_on_one_mesh(const ShapeProblem& problem, const BoundaryForm& form) {
  if (!has_boundary_form(problem) || interrupted()) return {};
  const Iterate guess = problem.meshed(smooth_guess(problem.parameters));
  const Vector adjoint = solve_adjoint(guess);
  // Four bumps, centred on the fifths of the surface. Their half-width keeps them off its ends.
  constexpr double bump_half_width = 0.15;
  const Eigen::ArrayXd s = guess.control.position;
  Matrix zeta(5, s.size());
  for (int k = 0; k < 4; ++k)
    zeta.row(k) = (1 - ((s - (k + 1) / 5.0) / bump_half_width).square()).max(0).pow(4);
  zeta.row(4) = 10 * s * (1 - s).pow(4);  // about as high as they are
  const Vector exact = zeta * volume_derivative(guess, adjoint);
  const Vector error = zeta * form(guess, adjoint) - exact;
  return {error.head(4).norm() / exact.head(4).norm(), std::abs(error[4]) / exact.norm(),
          problem.parameters.triangles};
}

std::vector<FormGap> compare_forms(ShapeProblem problem, const BoundaryForm& form) {
  constexpr int fine_enough = 16000;  // a right form is then far within its limits
  std::vector<FormGap> gaps{gap_on_one_mesh(problem, form)};
  while (gaps.back().is_too_large() && problem.parameters.triangles < fine_enough) {
    problem.parameters.triangles *= 5;
    gaps.push_back(gap_on_one_mesh(problem, form));
  }
  return gaps;
}

}  // namespace efs
