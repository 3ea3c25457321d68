#include "study/design/confirmation.hpp"

#include "study/unsteady/settling.hpp"

namespace efs {

Confirmation confirm(const Setup& design, const std::vector<Probe>& probes, Workbench& bench) try {
  Case c = with_settled_heat(design.typed());
  c.statistics.clear();
  if (c.spin_up != design->spin_up)
    bench.log("note: the heat needs a spin-up of " + short_text(c.spin_up) + " periods");
  const Setup run(c, design.closure());
  const Stopwatch clock;
  UnsteadyRuns runs{"", bench.log};
  runs.check(run);
  const Statistics& statistics = runs.statistics_with_heat(run);
  const double seconds = clock.seconds();
  bench.warn(unsettled_heat_warning(run, statistics));
  if (design.closure().needs_solution)
    bench.warn("the unsteady flow has none of the closure's own fields, nor their forces");
  return {mean_measures(run, statistics, probes), seconds};
} catch (const BadInput& refusal) {  // the design stands, though its values do not suit the grid
  throw Failure(refusal.what());
}

}  // namespace efs
