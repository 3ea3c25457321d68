// What the labs share.
#include "labs.hpp"

namespace efs::labs {

std::map<std::string, Lab> known_labs() {
  return {{"2", {check_projection, draw_bubble}},
          {"3", {check_correlations, draw_closure}},
          {"4", {check_weak_form, draw_cavity}},
          {"5", {check_adjoint, draw_adjoint}},
          {"6", {check_direction, draw_search}}};
}

Case small_case() {
  Case c;
  c.triangles = 2000;
  c.gradient =
      Gradient::boundary;  // with a form chosen, no other method takes over from Algorithm 1
  return c;
}

Workbench bench_without_cache() {
  return {built_in_closures(), "", 1, [](const std::string&) {}};
}

Setup setup_of(const Case& c) { return bench_without_cache().setup(c); }

Solution converged_surface(const Case& c) {
  Solution solution = bench_without_cache().solve(setup_of(c));
  if (!solution.converged()) throw Failure(solution.ending.cause);
  praise("with the closure " + c.closure + ", Algorithm 1 takes " +
         std::to_string(solution.iterations()) + " iterations to a neck of half-width " +
         short_text(neck(solution.surface[0]).x(), 3));
  return solution;
}

Panel surface_panel(const Case& c, const Solution& solution) {
  Panel panel = column_panel(c, "The effective surface", {solution.surface});
  panel.fill({liquid_outline(solution.surface)}, liquid_colour);
  panel.lines(both_sides(solution.surface), style_of(c.closure), "your surface");
  return panel;
}

}  // namespace efs::labs
