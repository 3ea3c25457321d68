#include "verify/benchmarks.hpp"

#include "base/build_info.hpp"
#include "io/case/keys.hpp"
#include "study/unsteady/unsteady_runs.hpp"

namespace efs {

std::vector<Benchmark> benchmarks() {
  return {
      {"heated-cavity", "De Vahl Davis's cavity with a hot and a cold wall", heated_cavity},
      {"drop-train", "The base case: volume budget and inflow", drop_train},
      {"resting-drops", "Drops and bubbles that should stay at rest", resting_drops},
      {"standing-wave", "The mean surface of a standing wave", wave_surface},
      {"stream", "The steady against the unsteady solver, on a stream", stream_surface},
      {"stream-heat", "The temperatures of the two solvers, on a stream", stream_heat},
      {"sinking-disc", "A viscous disc that sinks along a channel", sinking_disc},
      {"sessile-drop", "A drop on the floor at its contact angle", sessile_drop},
      {"gravity-wave", "A standing gravity wave", gravity_wave},
      {"cavity", "Lid-driven cavity", lid_driven_cavity},
      {"capillary-wave", "Damped capillary wave", capillary_wave},
      {"static-drop", "A drop at rest", static_drop},
      {"oscillating-drop", "An oscillating drop", oscillating_drop},
      {"bubble", "Rising bubble", rising_bubble},
      {"impact", "Drop impact", drop_impact},
      {"vortex", "Reversed vortex", reversed_vortex},
      {"unsteady-heat", "The unsteady temperature in a given flow", unsteady_heat},
      {"meniscus", "The still meniscus", still_meniscus},
      {"pressed-pool", "A still pool without a column, under a given pressure", pressed_pool},
      {"kovasznay", "Kovasznay flow", kovasznay_flow},
      {"transport", "Advection, diffusion and reaction in the liquid", transport_equation},
      {"thermocapillary-slot", "A shallow slot with a hot and a cold end", thermocapillary_slot},
      {"two-layers", "Two layers with a jump in viscosity", two_layers},
      {"normal-jump", "A jump in the normal velocity, (26e)", normal_jump}};
}

Series measure_run(const Case& c, const std::function<double(const Grid&, const State&)>& measure) {
  std::vector<double> times;
  std::vector<double> values;
  const Grid grid = case_grid(resolved(c));
  const State last = run_to_end(resolved(c), [&](const State& state, double /*dt*/) {
    times.push_back(state.time);
    values.push_back(measure(grid, state));
  });
  return {as_vector(times), as_vector(values), last};
}

Curve steady_curve(const ShapeProblem& problem) {
  const Solution solution = find_surface(problem);
  if (!solution.converged()) throw Failure(solution.ending.cause);
  return solution.surface[0];
}

double Series::frequency() const {
  std::vector<double> crossings;  // downwards, one in each period
  for (int k = 1; k < count(values); ++k) {
    const double before = values[k - 1];
    if (before <= 0 || values[k] > 0) continue;
    crossings.push_back(std::lerp(times[k - 1], times[k], before / (before - values[k])));
  }
  if (crossings.size() < 2) return 0;
  return 2 * pi * (count(crossings) - 1) / (crossings.back() - crossings.front());
}

Case benchmark_case(const std::string& name) {
  Case c;
  apply_case_file(c, shipped_files()[name + ".toml"], name + ".toml");
  return c;
}

}  // namespace efs
