#include "study/steady/solve.hpp"

#include "study/request/idle_keys.hpp"
#include "study/steady/surface_load.hpp"
#include "study/steady/surface_measures.hpp"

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

std::string progress_line(const Problem& c, const IterationRecord& record) {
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

}  // namespace

void warn_of_idle_keys(const Request& request, const std::vector<std::string>& closures,
                       Workbench& bench) {
  std::vector<ClosureModel> models;
  models.reserve(closures.size());
  for (const std::string& name : closures) models.push_back(find_closure(bench.catalogue, name));
  for (const std::string& warning : idle_key_warnings(request, models)) bench.warn(warning);
}

Setup requested_setup(const Request& request, Workbench& bench) {
  Setup setup = bench.setup(request.given);
  warn_of_idle_keys(request, {setup.closure().name}, bench);
  if (!request.probes.empty()) check_probes(request.probes, setup, bench.field_names(setup));
  bench.warn(beyond_fitted_ranges({setup}));
  return setup;
}

Solved solve_request(const Request& request, Workbench& bench) {
  Solved solved{requested_setup(request, bench)};
  const Setup& c = solved.setup;
  std::vector<NumericKey> keys;
  if (!request.sensitivity.empty())
    keys = numeric_keys(split(request.sensitivity, ','), c, "--sensitivity");

  Method method = c->method;
  solved.result = bench.solve(c, [&](const IterationRecord& record) {
    if (std::exchange(method, record.method) != record.method && record.pass == 1)
      bench.log("That search is stuck. Starting again, by Gauss-Newton:");
    bench.log(progress_line(c, record));
  });
  bench.warn(solved.result.warning);
  bench.warn(probes_in_the_gas(solved.result.surface, request.probes));
  solved.measures = measures_of(c, solved.result, request.probes);
  if (keys.empty() || !solved.result.converged()) return solved;
  try {
    const Iterate& here = *solved.result.last;
    const std::vector<Sensitivity> rates = sensitivities(bench, c, here, keys);
    const auto measures = [&](const Setup& its_case, const Result& result) {
      return measures_of(its_case, result, request.probes).values;
    };
    solved.measure_rates = derivatives_of(measures, bench, c, here, keys, rates);
    solved.sensitivities = rates;
  } catch (const Failure& failure) {
    solved.sensitivity_failure = std::string("there are no sensitivities: ") + failure.what();
  }
  return solved;
}

Table surface_table(const Solved& solved) {
  Table nodes;
  for (int side = 0; side < count(solved.result.surface); ++side) {
    Table rows = curve_rows(solved.result, side, scaled_physics(solved.setup).contact_angle);
    for (const Sensitivity& rates : solved.sensitivities) {
      add_column(rows, "dx_d" + rates.key, rates.curves[side].row(0));
      add_column(rows, "dy_d" + rates.key, rates.curves[side].row(1));
    }
    for (const NamedField& field : solved.result.fields)
      add_column(rows, field.name, field.at(solved.result.surface[side].points));
    nodes.insert(nodes.end(), rows.begin(), rows.end());
  }
  return nodes;
}

Table balance_table(const Result& result) {
  Table rows;
  for (const NamedField& field : result.fields) {
    rows.push_back({{"field", field.name},
                    {"source", field.balance.source},
                    {"surface", field.balance.surface},
                    {"walls", field.balance.walls},
                    {"inflow", field.balance.inflow},
                    {"outflow", field.balance.outflow},
                    {"imbalance", field.balance.imbalance()}});
  }
  return rows;
}

CheckedGradient check_request(const Request& request, Workbench& bench) {
  const Setup setup = requested_setup(request, bench);
  const ShapeProblem problem = bench.problem(setup);
  bench.log("Solving the direct problem for each ε and each perturbation");
  CheckedGradient checked{setup, check_gradient(problem), compare_forms(problem)};
  if (!checked.check.passed()) {
    checked.failures.emplace_back(
        "the gradient does not match the finite differences; is the closure smooth, written with "
        "Real throughout, and local? To depend on the solution at other points, it must set "
        ".needs_solution = true and read in.last");
  }
  if (checked.gaps.back().is_too_large()) {
    checked.failures.push_back("the boundary form does not approach the volume form, even with " +
                               std::to_string(checked.gaps.back().triangles) +
                               " triangles; --gradient volume avoids it");
  }
  return checked;
}

}  // namespace efs
