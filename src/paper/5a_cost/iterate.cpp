// Sec. V, eqs. (46) and (47): χ and J for a surface, and the mesh that moves with it.
#include "paper/5a_cost/iterate.hpp"

#include "mesh/mesher.hpp"
#include "mesh/size_field.hpp"

namespace efs {
namespace {

// A moved mesh is judged against itself when it was new. It is replaced when its least angle has
// halved, or an edge of the surface is 40 % off its size; a trial may go much further.
constexpr double degraded_angle = 0.5;
constexpr double degraded_spacing = 0.4;
constexpr double collapsed_angle = 0.125;

/// The length of each surface edge over the length that the size field wants there.
Vector relative_spacing(const Mesh& mesh) {
  const Surface surface = mesh.surface();
  const SizeField size(mesh.bounds(), surface);
  std::vector<double> ratios;
  for (const Curve& curve : surface) {
    for (int e = 0; e < curve.edges(); ++e) {
      ratios.push_back(curve.length(e) / size.at(curve.points.col(e), 1));
    }
  }
  return Vector::Map(ratios.data(), count(ratios));
}

/// (46). The pressure of each sealed gas pocket has a free constant, and the one that makes J least
/// leaves χ with zero mean.
Vector stress_residual(const Flow& flow, const Control& control) {
  return control.without_mean(normal_stress_imbalance(flow, control));
}

/// (47): J = ½ ∫ χ² ds.
double cost_functional(const Control& control, const Vector& chi) {
  return control.lengths.dot(chi.cwiseAbs2()) / 2;
}

}  // namespace

Vector normal_stress_imbalance(const Flow& flow, const Control& control) {
  return flow.state(flow.unknowns.multipliers) +
         flow.problem.physics.surface_tension * control.kappa;
}

Discretisation::Discretisation(const Mesh& mesh, const FlowProblem& problem)
    : solver(mesh, problem),
      motion(mesh),
      fresh_spacing(relative_spacing(mesh)),
      fresh_angle(mesh.least_angle()) {}

Iterate::Iterate(std::shared_ptr<Discretisation> shared, Mesh its_mesh, Vector its_state)
    : discretisation(std::move(shared)),
      mesh(std::move(its_mesh)),
      state(std::move(its_state)),
      control(mesh, discretisation->solver.problem.physics.contact_angle),
      chi(stress_residual(flow(), control)),
      cost(cost_functional(control, chi)) {}

Mesh Iterate::mesh_moved_to(const Surface& surface) const {
  Points shift = Points::Zero(2, mesh.vertices.cols());
  for (int c = 0; c < count(surface); ++c) {
    shift(Eigen::indexing::all, mesh.curves[c]) = surface[c].points - control.surface[c].points;
  }
  Mesh moved = mesh;
  moved.vertices.reshaped() += discretisation->motion.extend(shift.reshaped());
  return moved;
}

std::optional<Iterate> Iterate::solved_on(const Mesh& moved, const Vector& guess) const {
  if (moved.least_angle() < collapsed_angle * discretisation->fresh_angle) return std::nullopt;
  const std::optional<Vector> solution = discretisation->solver.solve_from(moved, guess);
  if (!solution) return std::nullopt;
  return Iterate(discretisation, moved, *solution);
}

bool Iterate::is_degraded() const {
  if (mesh.least_angle() < degraded_angle * discretisation->fresh_angle) return true;
  const Vector change = relative_spacing(mesh).cwiseQuotient(discretisation->fresh_spacing);
  return (change.array() - 1).abs().maxCoeff() > degraded_spacing;
}

Iterate ShapeProblem::meshed(const Surface& surface) const {
  const int triangles = parameters.triangles * halves(parameters) / 2;
  const Mesh mesh =
      graded_mesh(domain_box(parameters), surface, triangles, closure.refine_at_walls);
  const auto shared =
      std::make_shared<Discretisation>(mesh, averaged_problem(parameters, closure, mesh));
  return {shared, mesh, shared->solver.solve(mesh)};
}

Mesh Iterate::mesh_after_step(const Vector& zeta) const {
  Surface surface = control.displaced(zeta);
  for (int c = 0; c < count(surface); ++c)
    surface[c].restore_gas_area(control.surface[c].gas_area());
  return mesh_moved_to(surface);
}

}  // namespace efs
