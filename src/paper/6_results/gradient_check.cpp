// Sec. VI A, eq. (54): ϰ for the four perturbations of Fig. 8.
#include "paper/6_results/gradient_check.hpp"

#include "base/interrupt.hpp"
#include "paper/5b_optimiser/initial_guess.hpp"
#include "paper/6_results/beyond/assess_kappa.hpp"

namespace efs {
namespace {

constexpr double tight_tolerance = 1e-14;  // so that Newton's method adds nothing to the round-off

/// (J(x + ε ζ n) - J(x))/ε for each ε; NaN where the mesh cannot follow.
Vector difference_quotients(const Iterate& base, const Vector& zeta, const Vector& epsilons) {
  return epsilons.unaryExpr([&](double epsilon) {
    const Mesh mesh = base.mesh_moved_to(base.control.displaced(epsilon * zeta));
    const std::optional<Iterate> moved = base.solved_on(mesh, base.state);
    return moved ? (moved->cost - base.cost) / epsilon : unknown;
  });
}

}  // namespace

GradientCheck check_gradient(const ShapeProblem& problem, int samples_per_decade) {
  const Iterate guess = problem.meshed(initial_guess(problem.parameters));
  guess.discretisation->solver.tolerance = tight_tolerance;
  const Iterate base = guess.solved_on(guess.mesh, guess.state).value_or(guess);
  const Vector adjoint = solve_adjoint(base);
  const Vector volume_form = volume_derivative(base, adjoint);
  Vector boundary_form = Vector::Constant(volume_form.size(), unknown);  // NaN, if not derived
  if (has_boundary_form(problem)) boundary_form = boundary_derivative(base, adjoint);

  const Eigen::ArrayXd s = base.control.position;
  const std::vector<std::pair<std::string, Vector>> perturbations{
      {"sin(2πs/L)", (2 * pi * s).sin()},
      {"sin(4πs/L)", (4 * pi * s).sin()},  // the paper's caption repeats the first here
      {"arcsin(2s/L − 1)", (2 * s - 1).asin()},
      {"arccos(2s/L − 1)", (2 * s - 1).acos()}};

  GradientCheck result;
  result.epsilon = pow(10.0, Eigen::ArrayXd::LinSpaced(13 * samples_per_decade + 1, -15, -2));
  try {
    for (const auto& [name, zeta] : perturbations) {
      const Vector quotients = difference_quotients(base, zeta, result.epsilon);
      PerturbationCheck check{.name = name,
                              .kappa = quotients / volume_form.dot(zeta),  // (54)
                              .boundary_kappa = quotients / boundary_form.dot(zeta)};
      assess_kappa(check, result.epsilon, samples_per_decade);
      result.decades = std::min(result.decades, check.decades);
      result.best_error = std::max(result.best_error, check.best_error);
      result.taylor_order = std::min(result.taylor_order, check.taylor_order);
      result.perturbations.push_back(check);
    }
  } catch (const Interrupted&) {  // after Ctrl-C, the finished perturbations are kept
    if (result.perturbations.empty()) throw;
  }
  return result;
}

}  // namespace efs
