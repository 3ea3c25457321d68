#include "closure/passes/warm_start.hpp"

#include "paper/5b_optimiser/initial_guess.hpp"

namespace efs {

Mesh stretched_to(const Problem& c, Mesh mesh) {
  const Box box = mesh.bounds();
  const double lip = has_column(c) ? mesh.vertices(0, mesh.curves[0][0]) : 0;
  const double new_lip = has_column(c) ? c.inlet_half_width : 0;
  for (auto p : mesh.vertices.colwise()) {
    const double x = std::abs(p.x());
    const double new_x = x < lip ? x / lip * new_lip
                                 : std::lerp(new_lip, c.width / 2, (x - lip) / (box.right - lip));
    p = Point(std::copysign(new_x, p.x()), p.y() / box.top * c.height);
  }
  return mesh;
}

Iterate carried_over(const Iterate& nearby, const ShapeProblem& problem) {
  const Surface guess = initial_guess(problem.parameters);
  if (guess.size() != nearby.mesh.curves.size() ||
      guess[0].has_lip() != nearby.control.surface[0].has_lip())
    throw Failure("the nearby solution has another inlet or domain");
  const Iterate stretched(nearby.discretisation, stretched_to(problem.parameters, nearby.mesh),
                          nearby.state);
  Surface surface = stretched.control.surface;
  for (int c = 0; c < count(surface); ++c) surface[c].restore_gas_area(guess[c].gas_area());
  const Mesh mesh = stretched.mesh_moved_to(surface);
  if (mesh.least_angle() <= 0) throw Failure("the nearby solution's mesh does not fit this case");

  const auto shared = std::make_shared<Discretisation>(
      mesh, averaged_problem(problem.parameters, problem.closure, mesh));
  // The mesh is still judged against itself when it was new, or many warm starts would ruin it.
  shared->fresh_spacing = nearby.discretisation->fresh_spacing;
  shared->fresh_angle = nearby.discretisation->fresh_angle;
  const Unknowns& unknowns = shared->solver.unknowns;
  Vector state = unknowns.rest_state;
  if (state.size() != nearby.state.size()) throw Failure("the nearby solution has other unknowns");
  for (int i = 0; i < count(state); ++i) {
    if (!unknowns.fixed[i]) state[i] = nearby.state[i];
  }
  return {shared, mesh, state};
}

}  // namespace efs
