#include "figures/figures.hpp"
#include "mesh/mesher.hpp"

namespace efs {

Figure figure_6(Workbench& /*bench*/, const Setup& c) {
  const Surface guess = initial_guess(c);
  const Mesh mesh = graded_mesh(domain_box(c), guess, c->triangles * count(guess) / 2);
  Paths triangles;
  for (const auto& [a, b, apex] : mesh.triangles) {
    triangles.emplace_back(mesh.vertices(Eigen::indexing::all, {a, b, apex, a}));
    if (c->domain == Domain::half)
      triangles.emplace_back(Point(-1, 1).asDiagonal() * triangles.back());
  }

  Panel panel = box_panel(c, std::to_string(triangles.size()) + " triangles", 640);
  panel.fill({liquid_outline(mesh.surface())}, liquid_colour, "liquid, Ω̃_{L}");
  panel.notes = {{{0.33 * c->width, (c->depth + c->height) / 2}, "gas, Ω̃_{G}"}};
  panel.lines(triangles, {.colour = "#888888", .width = 0.4}, "mesh");
  panel.lines(both_sides(mesh.surface()), style_of("initial guess"), "initial guess for Γ̃_{LG}");
  return {
      {"The domain, the initial guess and the mesh", {panel}},
      "One conforming mesh covers the liquid and the gas, and is finest at the lip of the inlet. "
      "The initial guess is a quarter ellipse that ends on a level pool.",
      {{"triangles", triangles.size()}, {"least angle in degrees", mesh.least_angle()}}};
}

}  // namespace efs
