
#include "figures/figures.hpp"
#include "io/plot/scale.hpp"
#include "io/results/nodal_fields.hpp"

namespace efs {
namespace {

/// Adds the mirror image of the half domain, on which the field changes sign.
ScalarField whole_box(const Case& c, const NodalFields& nodes, const Vector& odd_values) {
  ScalarField field{nodes.points, nodes.linear_triangles(), odd_values};
  if (c.domain == "full") return field;
  const int n = count(odd_values);
  field.points =
      (Points(2, 2 * n) << nodes.points, Point(-1, 1).asDiagonal() * nodes.points).finished();
  field.values = (Vector(2 * n) << odd_values, -odd_values).finished();
  for (const auto& [a, b, apex] : nodes.linear_triangles()) {
    field.triangles.push_back({n + b, n + a, n + apex});
  }
  return field;
}

/// A triangle halfway along a level line of ψ. Such a line has the greater ψ on its left, as the
/// flow has.
Points arrow_head(const Curve& line, double size) {
  const Vector s = line.arclength();
  const int middle = static_cast<int>((s.array() < s.maxCoeff() / 2).count());
  const Point at = line.points.col(middle);
  const Point ahead = size * line.tangent(middle - 1);
  const Point sideways = 0.7 * turned(ahead);
  return polyline({at + ahead, at - ahead + sideways, at - ahead - sideways});
}

Panel flow_panel(const Case& c, const std::string& title, const std::string& symbol,
                 const Flow& flow) {
  const NodalFields nodes(flow);
  Vector sizes = nodes.vorticity.cwiseAbs();
  std::ranges::sort(sizes);
  // The vorticity is singular at the lip, so its largest fifth lies beyond the colours.
  const double limit = round_up(std::max(sizes[count(sizes) * 4 / 5], 1e-12));
  Panel panel = box_panel(c, title, 370);
  panel.field = whole_box(c, nodes, nodes.vorticity);
  panel.colour_map = diverging_map(symbol, limit);

  const ScalarField psi = whole_box(c, nodes, stream_function(nodes));
  Paths streamlines;
  Paths heads;
  const double head_size = c.width / 80;
  for (const double level : Vector::LinSpaced(14, -0.91, 0.91)) {
    for (const Points& line : level_lines(psi, level * psi.values.cwiseAbs().maxCoeff())) {
      streamlines.push_back(line);
      if (Curve{line}.arclength().maxCoeff() > 10 * head_size)
        heads.push_back(arrow_head({line}, head_size));
    }
  }
  panel.lines(streamlines, {.colour = "#333333", .width = 0.7}, "streamlines");
  panel.fill(heads, "#222222");
  draw_named(panel, both_sides(flow.mesh.surface()), "initial guess").name = "Γ̃_{LG}";
  return panel;
}

}  // namespace

Figure figure_7(Workbench& bench, const Case& c) {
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
