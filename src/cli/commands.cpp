#include "cli/commands.hpp"

namespace efs {

std::vector<Command> commands() {
  using enum Task;
  return {
      {"solve", solve, solve_command, "", "Find the effective surface (Sec. V)",
       "surface.csv surface.svg history.csv flow.vtu"},
      {"closure", closure, closure_command, "",
       "Evaluate the algebraic closure (Sec. IV), or list the closures"},
      {"check-gradient", check_gradient, check_gradient_command, "",
       "Test the shape gradient against finite differences, eq. (54)", "kappa.svg kappa.csv"},
      {"simulate", simulate, simulate_command, "",
       "Run the unsteady problem, and average it (Secs. II-III)",
       "series.csv series.csv.partial statistics.bin statistics.csv statistics.vtk "
       "mean-surface.csv mean-flow.csv mean-heat.csv flow.vtk.series checkpoint.bin"},
      {"figure", figure, figure_command, "N|overview|all", "Draw figures of the paper",
       "-field.csv -animation.svg -more.svg -sweeps.csv -closures.csv"},
      {"verify", verify, verify_command, "NAME|all",
       "Run benchmarks against exact and published values"},
      {"compare", compare, compare_command, "CLOSURE...",
       "Solve with several closures, and compare with the unsteady run",
       "compare.svg compare.csv surfaces.csv streamlines.svg streamlines.csv heat.svg heat.csv"},
      {"sweep", sweep, sweep_command, "KEY VALUE...", "Solve for several values of one key",
       "sweep.svg sweep.csv surfaces.csv"},
      {"budget", budget, budget_command, "[CLOSURE...]",
       "Measure the true load, shear and flux on the mean surface, beside those of closures",
       "budget.svg budget.csv layer.csv forces.svg surfaces.csv"},
      {"score", score, score_command, "CLOSURE...",
       "Measure closures against a set of true mean surfaces and flows",
       "score.svg score-cases.svg score.csv surfaces.csv"},
      {"fit", fit, fit_command, "KEY...",
       "Find the values of keys that bring the prediction nearest to the truth",
       "fit.svg surfaces.csv"},
      {"design", design, design_command, "KEY...",
       "Find the values of keys for which the steady solution meets given goals",
       "design.svg surfaces.csv history.csv"}};
}

}  // namespace efs
