
#include "figures/figures.hpp"
#include "io/plot/scale.hpp"
#include "io/plot/streamlines.hpp"

namespace efs {
namespace {

Panel flow_panel(const Setup& c, const std::string& title, const std::string& symbol,
                 const Flow& flow) {
  const NodalFields nodes(flow);
  Vector sizes = nodes.vorticity.cwiseAbs();
  std::ranges::sort(sizes);
  // The vorticity is singular at the lip, so its largest fifth lies beyond the colours.
  const double limit = round_up(std::max(sizes[count(sizes) * 4 / 5], 1e-12));
  Panel panel = box_panel(c, title, 370);
  panel.field = whole_box(nodes, nodes.vorticity, -1);
  panel.colour_map = diverging_map(symbol, limit);

  const ScalarField psi = whole_box(nodes, stream_function(nodes), -1);
  draw_streamlines(panel, psi,
                   Vector::LinSpaced(14, -0.91, 0.91) * psi.values.cwiseAbs().maxCoeff());
  draw_named(panel, both_sides(flow.mesh.surface()), "initial guess").name = "Γ̃_{LG}";
  return panel;
}

}  // namespace

Figure figure_7(Workbench& bench, const Setup& c) {
  const Iterate first = bench.problem(c).meshed(initial_guess(c));
  const Vector adjoint = solve_adjoint(first);
  FlowProblem without_jump = first.flow().problem;  // v* is continuous, whatever a is
  without_jump.closure.a = nullptr;
  return {{"Vorticity and streamlines at the first iteration",
           {flow_panel(c, "(a) The direct problem", "ω", first.flow()),
            flow_panel(c, "(b) The adjoint problem", "ω*",
                       {without_jump, first.mesh, first.flow().unknowns, adjoint})},
           2,
           "The colours show the vorticity ω and the adjoint vorticity ω*, in the scaled units."},
          "The direct flow runs along the surface, but the adjoint flow crosses it, driven by "
          "v*·n = −χ. The colours saturate near the lip, where the vorticity is singular."};
}

}  // namespace efs
