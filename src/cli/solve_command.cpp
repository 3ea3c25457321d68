// efs solve

#include "cli/commands.hpp"
#include "io/results/vtk.hpp"
#include "study/sensitivity.hpp"
#include "study/surface_measures.hpp"

namespace efs {
namespace {

/// A row for each node of curve c. What the flow gives is unknown without one.
Table curve_rows(const Solution& solution, int c, double contact_angle) {
  const Curve& curve = solution.surface[c];
  Vector chi = Vector::Constant(curve.edges() + 1, unknown);
  Points velocity = Points::Constant(2, chi.size(), unknown);
  Points b = velocity;
  Points load = velocity;
  if (solution.last) try {
      const Iterate& last = *solution.last;
      chi = last.control.on_curve(c, last.chi, last.chi[last.control.first(c)]);
      const auto at_vertices = Points::Map(last.state.data(), 2, last.mesh.vertices.cols());
      velocity = at_vertices(Eigen::indexing::all, last.mesh.curves[c]);
      b = closure_along(solution.closure, curve, velocity);
      load = closure_load(last, c);
    } catch (const Failure&) {  // b and the load stay unknown, and the surface is still written
    }
  const Vector s = curve.arclength();
  const Vector kappa = curve.curvature(contact_angle);
  Table rows;
  for (int i = 0; i <= curve.edges(); ++i) {
    const Point n = curve.node_normal(i);
    rows.push_back({{"x", curve.points(0, i)},
                    {"y", curve.points(1, i)},
                    {"s", s[i]},
                    {"side", curve.side},
                    {"nx", n.x()},
                    {"ny", n.y()},
                    {"kappa", kappa[i]},
                    {"chi", chi[i]},
                    {"b1", b(0, i)},
                    {"b2", b(1, i)},
                    {"u", velocity(0, i)},
                    {"v", velocity(1, i)},
                    {"vt", curve.side * cross(velocity.col(i), n)},
                    {"fx", load(0, i)},
                    {"fy", load(1, i)}});
  }
  return rows;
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
  std::string line = (record.pass > 1 ? "pass " + std::to_string(record.pass) + ", " : "") +
                     "iteration " + std::to_string(record.iteration) +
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
NodalFields balanced_fields(const Iterate& iterate, const std::function<Real(Vec)>& q) {
  const Flow flow = iterate.flow();
  const Vector mean = normal_stress_imbalance(flow, iterate.control) - iterate.chi;
  NodalFields fields(flow);
  if (q) fields.transported.setZero(fields.region.size());
  for (int node = 0; node < count(fields.region); ++node) {
    if (q && fields.region[node] == 0)
      fields.transported[node] = q({fields.points(0, node), fields.points(1, node)}).value;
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
  const std::vector<NumericKey> keys = sensitivity_keys(request.sensitivity, c, bench.catalogue);
  std::string method = c.method;
  const Solution solution = bench.solve(c, [&](const IterationRecord& record) {
    if (std::exchange(method, record.method) != record.method && record.pass == 1)
      bench.log("That search is stuck. Starting again, by Gauss-Newton:");
    bench.log(progress_line(bench.with_inlet(c), record));
  });
  if (!solution.warning.empty()) bench.log("warning: " + solution.warning);

  Outcome outcome{solution_summary(c, solution)};
  std::vector<Sensitivity> rates;
  if (!solution.converged()) {
    outcome.failures = {solution.failure +
                        (solution.method == "cg" && solution.last && solution.passes == 1
                             ? "; --method gauss-newton may do better"
                             : "")};
  } else if (!keys.empty()) {
    try {
      rates = sensitivities(bench, c, *solution.last, keys);
    } catch (const Failure& failure) {
      outcome.failures = {std::string("there are no sensitivities: ") + failure.what()};
    }
  }
  Table nodes;
  for (int side = 0; side < count(solution.surface); ++side) {
    Table rows = curve_rows(solution, side, scaled_physics(c).contact_angle);
    for (int k = 0; k < count(rates); ++k) {
      add_column(rows, "dx_d" + keys[k].name, rates[k][side].row(0));
      add_column(rows, "dy_d" + keys[k].name, rates[k][side].row(1));
    }
    nodes.insert(nodes.end(), rows.begin(), rows.end());
  }
  outcome.files = {{"surface.csv", csv_text(nodes)},
                   {"history.csv", history_csv(solution)},
                   {"surface.svg", surface_svg(bench.with_inlet(c), solution)}};
  if (solution.last)
    outcome.files["flow.vtu"] = vtu_text(balanced_fields(*solution.last, solution.transported));
  outcome.summary.add({{"gradient", solution.form == Form::boundary ? "boundary" : "volume"},
                       {"warnings", solution.warning}});
  outcome.pictures = {"surface.svg"};
  return outcome;
}

}  // namespace efs
