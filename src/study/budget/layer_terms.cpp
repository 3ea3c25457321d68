#include "study/budget/layer_terms.hpp"

#include "efs/shipped_closures.hpp"
#include "paper/2b_averaging/beyond/jackknife.hpp"
#include "paper/2b_averaging/beyond/wave_layer.hpp"
#include "paper/3_model/beyond/no_column.hpp"
#include "study/score/flow_error.hpp"
#include "study/score/surface_error.hpp"
#include "study/steady/surface_load.hpp"

namespace efs {

LayerTerms measured_layer_terms(const Problem& c, const Statistics& statistics) {
  const Vector x = profile_x(statistics.grid);
  const auto sampled = [&](const Averages& mean) {
    const MeanLayer layer = wave_layer(c, mean);
    Matrix values(x.size(), layer_term_names.size());
    for (int i = 0; i < count(x); ++i) {
      const Vec p{x[i], 0};
      values.row(i) << layer.load(p).value, layer.shear(p).value, layer.flux(p).value,
          layer.rms_height(p).value;
    }
    // The shear and the flux are odd about the axis and the wall: this removes their round-off.
    values.block(0, 1, 1, 2).setZero();
    values.block(count(x) - 1, 1, 1, 2).setZero();
    return values;
  };
  const Matrix values = sampled(Averages(statistics));
  const auto change = [&](int b) -> Matrix {
    return sampled(without_block(statistics, b)) - values;
  };
  return {"measured", x, values, standard_errors(statistics, change)};
}

LayerTerms closure_layer_terms(const Setup& c, const Iterate& solution) {
  const Curve& curve = solution.control.surface[0];
  const Points force = closure_load(solution, 0);
  const auto a = solution.flow().problem.closure.a;
  const Rain rain = rain_through_surface(c);
  const Rain drops{c->radius, rain.flow_rate};
  LayerTerms terms{c.closure().name, curve.points.row(0), Matrix(curve.edges() + 1, 3)};
  double flux = 0;  // -½ ∫ a ds, by the midpoint rule
  for (int i = 0; i <= curve.edges(); ++i) {
    if (a && i > 0) {
      const Point middle = (curve.points.col(i - 1) + curve.points.col(i)) / 2;
      const Point n = curve.normal(i - 1);
      flux -= a({middle.x(), middle.y()}, {n.x(), n.y()}).value * curve.length(i - 1) / 2;
    }
    const Point n = curve.node_normal(i);
    terms.values.row(i) << -force.col(i).dot(n), -force.col(i).dot(turned(n)),
        flux + drops.flux(0, terms.x[i]) - rain.flux(0, terms.x[i]);
  }
  return terms;
}

Table effects_of_layer_terms(Case c, Workbench& bench) {
  const std::array names{"load alone", "load + a", "load + shear", "load + a + shear"};
  c.closure = "data-layer";
  c.inlet.reset();
  c.inlet_half_width.reset();
  ClosureModel model = closures::data_layer();
  model.rain = c.drops;
  const Setup both(c, model);
  const std::optional<TrueFlow> truth = true_flow(bench.runs.statistics(both));
  Table rows(names.size());
  bench.workers.run(count(rows), [&](int k) {
    const Result result =
        bench.solve(changed(both, {{"layer-flux", k % 2}, {"layer-shear", k >= 2}}));
    const bool found = result.converged() && result.flow;
    bench.warn(result.warning);
    if (!found) bench.warn(joined({"data-layer, ", names[k], ": ", result.ending.cause}, ""));
    rows[k] = {{"terms", names[k]},
               {"mean_distance",
                found ? error_against_run(both, bench.runs.statistics(both), result.surface).mean()
                      : unknown},
               {"flow_error", found && truth ? truth->error_of(*result.flow) : unknown}};
  });
  return rows;
}

}  // namespace efs
