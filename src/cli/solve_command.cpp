// efs solve
#include <utility>

#include "cli/commands.hpp"
#include "io/output/vtk.hpp"
#include "io/plot/pictures.hpp"
#include "io/plot/plot.hpp"
#include "runs/surface_measures.hpp"

namespace efs {
namespace {

std::string surface_csv(const Solution& solution, const Closure& closure, double contact_angle) {
  Table rows;
  for (int c = 0; c < count(solution.surface); ++c) {
    const Curve& curve = solution.surface[c];
    Vector chi = Vector::Constant(curve.edges() + 1, unknown);
    Points b = Points::Constant(2, chi.size(), unknown);
    if (const std::optional<Iterate>& last = solution.last) {
      chi = last->control.on_curve(c, last->chi, chi[0]);
      const auto velocity = Points::Map(last->state.data(), 2, last->mesh.vertices.cols());
      try {
        b = closure_along(closure, curve, velocity(Eigen::indexing::all, last->mesh.curves[c]));
      } catch (const Failure&) {  // b stays unknown, and the surface is still written
      }
    }
    const Vector s = curve.arclength();
    const Vector kappa = curve.curvature(contact_angle);
    for (int i = 0; i <= curve.edges(); ++i) {
      rows.push_back({{"x", curve.points(0, i)},
                      {"y", curve.points(1, i)},
                      {"s", s[i]},
                      {"side", curve.side},
                      {"nx", curve.node_normal(i).x()},
                      {"ny", curve.node_normal(i).y()},
                      {"kappa", kappa[i]},
                      {"chi", chi[std::max(i, curve.first_free())]},
                      {"b1", b(0, i)},
                      {"b2", b(1, i)}});
    }
  }
  return csv_text(rows);
}

std::string history_csv(const Solution& solution) {
  Table rows;
  for (const IterationRecord& record : solution.history) {
    rows.push_back({{"iteration", record.iteration},
                    {"cost", record.cost},
                    {"step", record.step},
                    {"neck_half_width", record.neck_half_width},
                    {"triangles", record.triangles},
                    {"remeshed", record.remeshed ? 1 : 0},
                    {"eddy_viscosity", record.eddy_viscosity},
                    {"surface_tension", record.surface_tension},
                    {"method", record.method},
                    {"pass", record.pass},
                    {"flow_solves", record.flow_solves}});
  }
  return csv_text(rows);
}

std::string progress_line(const Case& c, const IterationRecord& record) {
  std::string line = "iteration " + std::to_string(record.iteration) +
                     ": J = " + short_text(record.cost) + ", step " + short_text(record.step, 2);
  if (has_column(c)) line += ", neck " + short_text(record.neck_half_width);
  if (record.remeshed) line += ", new mesh";
  if (record.eddy_viscosity != c.eddy_viscosity)
    line += ", eddy viscosity " + short_text(record.eddy_viscosity);
  if (record.surface_tension != c.surface_tension)
    line += ", surface tension " + short_text(record.surface_tension);
  return line;
}

std::string surface_svg(const Case& c, const Solution& solution) {
  Panel panel = column_panel(c, drop_parameters(c) + ", closure " + c.closure, {solution.surface});
  if (panel.equal_aspect) panel.y.limits = {0, c.height};
  panel.fill({liquid_outline(solution.surface)}, liquid_colour, "liquid");
  draw_named(panel, both_sides(initial_guess(c)), "initial guess");
  panel.lines(both_sides(solution.surface), style_of(c.closure), "effective surface Γ̃_{LG}");
  return svg_document({solution.converged() ? "The effective free surface"
                                            : "The last good surface (not converged)",
                       {panel}});
}

/// Each gas pocket's pressure gets the constant that balances the normal stress on average.
NodalFields balanced_fields(const Iterate& iterate) {
  const Flow flow = iterate.flow();
  const Vector mean = normal_stress_imbalance(flow, iterate.control) - iterate.chi;
  NodalFields fields(flow);
  for (int node = 0; node < count(fields.region); ++node) {
    if (fields.region[node] > 0) {
      fields.pressure[node] -= mean[fields.region[node] == 1 ? 0 : count(mean) - 1];
    }
  }
  return fields;
}

}  // namespace

Outcome solve_command(const Request& request, Workbench& bench) {
  const Case& c = request.parameters;
  bench.check(c);
  const ShapeProblem problem = bench.problem(c);
  std::string method = c.method;
  const Solution solution = find_surface(problem, [&](const IterationRecord& record) {
    if (std::exchange(method, record.method) != record.method && record.pass == 1)
      bench.log("That search is stuck. Starting again, by Gauss-Newton:");
    bench.log(progress_line(problem.parameters, record));
  });

  Outcome outcome{
      solution_summary(c, solution),
      {{"surface.csv", surface_csv(solution, problem.closure, scaled_physics(c).contact_angle)},
       {"history.csv", history_csv(solution)},
       {"surface.svg", surface_svg(problem.parameters, solution)}}};
  if (solution.last) outcome.files["flow.vtu"] = vtu_text(balanced_fields(*solution.last));
  outcome.summary.add("gradient", solution.form == Form::boundary ? "boundary" : "volume");
  outcome.summary.add("picture", (request.out / "surface.svg").string());
  if (!solution.converged()) {
    outcome.failures = {solution.failure + (solution.method == "cg" && solution.last
                                                ? "; --method gauss-newton may do better"
                                                : "")};
  }
  return outcome;
}

}  // namespace efs
