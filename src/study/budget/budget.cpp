#include "study/budget/budget.hpp"

#include "efs/shipped_closures.hpp"
#include "paper/2b_averaging/beyond/budget.hpp"
#include "paper/2b_averaging/beyond/jackknife.hpp"
#include "paper/2b_averaging/beyond/smooth_fields.hpp"
#include "paper/2b_averaging/beyond/wave_layer.hpp"
#include "study/budget/assumptions.hpp"
#include "study/score/surface_error.hpp"

namespace efs {
namespace {

/// The steady surface under the first few terms of the load.
Solution surface_under(const Problem& c, const MeanLoad& load, int terms) {
  const std::array all{load.drops, load.shear, load.floor};
  const auto traction = [&](const SurfacePoint& p) {
    Real pressure = 0;
    for (int k = 0; k < terms; ++k) pressure += all[k](p.x);
    return -pressure * p.n;
  };
  return find_surface({c, {.traction = traction}});
}

/// The case with each closure. They are checked before the long unsteady run.
std::vector<Setup> setups_to_draw(Case c, const std::vector<std::string>& names, Workbench& bench) {
  constexpr int most_closures = 20;
  if (count(names) > most_closures) throw BadInput("budget: at most 20 closures");
  c.domain = Domain::half;  // the measured terms are symmetric
  c.asymmetry = 0;
  std::vector<Setup> setups;
  setups.reserve(names.size());
  for (const std::string& name : names) {
    c.closure = name;
    bench.warn(beyond_fitted_ranges({setups.emplace_back(bench.setup(c))}));
  }
  return setups;
}

void add_closure_terms(Budget& budget, const Setup& c, Workbench& bench) {
  const Result result = bench.solve(c);
  bench.warn(result.warning);
  if (result.converged()) {
    budget.layers.push_back(closure_layer_terms(c, *result.last));
  } else {
    budget.failures.push_back(c.closure().name + ": " + result.ending.cause);
  }
}

}  // namespace

Budget measure_budget(Case c, const std::vector<std::string>& names, Workbench& bench) {
  const std::vector<Setup> named = setups_to_draw(c, names, bench);
  c.closure = "data-load";
  c.inlet = Inlet::none;
  c.true_line = LineKind::area;  // the line that the budget is about
  Budget budget{bench.checked({c, closures::data_load()})};
  const Setup& setup = budget.setup;
  const Statistics& statistics = bench.runs.statistics(setup);
  const Averages mean(statistics);
  if (has_mean_column(setup, mean)) throw BadInput(std::string("budget: ") + no_budget_with_column);
  const std::string no_layer = why_no_wave_layer(setup, mean);
  if (!no_layer.empty() && !named.empty())
    throw BadInput("budget: no closure can be drawn beside the measured terms, as " + no_layer);

  const Matrix loads = mean_loads(setup, mean);
  budget.line = mean_surface(setup, statistics);
  budget.loads.resize(budget.line.x.size(), term_count);
  for (int k = 0; k < term_count; ++k) budget.loads.col(k) = right_half(loads.col(k));
  budget.forces = forces_from_axis(mean.grid(), loads);
  budget.errors = standard_errors(statistics, [&](int b) -> Matrix {
    return forces_from_axis(mean.grid(), mean_loads(setup, without_block(statistics, b))) -
           budget.forces;
  });

  const MeanLoad load = smooth_fields(setup, mean).load;
  for (const char* sum : {"no load", "drops alone", "drops + shear", "drops + shear + floor"}) {
    const Solution solution = surface_under(setup, load, count(budget.surfaces));
    const SurfaceError error = error_against_run(setup, statistics, solution.surface);
    budget.surfaces.push_back({sum, solution, error.mean(), error.largest()});
  }
  budget.assumptions = measured_assumptions(setup, mean);
  budget.wave_symmetry = statistics.wave_symmetry;

  if (!no_layer.empty()) {
    bench.warn("the budget has only the vertical forces, as " + no_layer);
    return budget;
  }
  budget.layers.push_back(measured_layer_terms(setup, statistics));
  budget.layer_effects = effects_of_layer_terms(c, bench);
  for (const Setup& other : named) add_closure_terms(budget, other, bench);
  return budget;
}

}  // namespace efs
