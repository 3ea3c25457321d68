#include "study/budget/budget.hpp"

#include "paper/2b_averaging/beyond/budget.hpp"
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

}  // namespace

Budget measure_budget(Case c, Workbench& bench) {
  c.closure = "data-load";
  c.inlet = Inlet::none;
  c.true_line = LineKind::area;  // the line that the budget is about
  Budget budget{bench.setup(c)};
  const Setup& setup = budget.setup;
  const Statistics& statistics = bench.runs.statistics(setup);
  const Averages mean(statistics);
  if (has_mean_column(setup, mean)) throw BadInput(std::string("budget: ") + no_budget_with_column);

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
    const Miss miss(budget.line, solution.surface);
    budget.surfaces.push_back({sum, solution, miss.mean(), miss.largest()});
  }
  budget.assumptions = measured_assumptions(setup, mean);
  budget.wave_symmetry = statistics.wave_symmetry;
  return budget;
}

}  // namespace efs
