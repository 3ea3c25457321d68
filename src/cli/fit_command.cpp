// efs fit
#include "cli/commands.hpp"
#include "study/fit/fit.hpp"

namespace efs {
namespace {

/// The keys that all the cases share, with the fitted values among them.
std::string shared_case(const std::vector<TrueCase>& set, const Catalogue& catalogue) {
  std::vector<std::string> lines = split(saved_case(set[0].setup.typed(), catalogue), '\n');
  for (const TrueCase& truth : set) {
    const std::vector<std::string> its = split(saved_case(truth.setup.typed(), catalogue), '\n');
    std::erase_if(lines,
                  [&](const std::string& line) { return std::ranges::count(its, line) == 0; });
  }
  return joined(lines, "\n") + "\n";
}

}  // namespace

Outcome fit_command(const Invocation& call, Workbench& bench) {
  const Fit fit = fit_request(call.request, call.words, bench);
  const std::vector<TrueCase>& set = fit.set.cases;
  Record values;
  Record errors;
  for (int k = 0; k < count(fit.keys); ++k) {
    values.add(fit.keys[k], fit.values[k]);
    errors.add(fit.keys[k], fit.errors[k]);
  }
  Outcome outcome{{{"converged", fit.converged},
                   {"iterations", fit.iterations},
                   {"values", Value::object(values)},
                   {"standard_errors", Value::object(errors)},
                   {"distance", fit.score.mean_distance()},
                   {"max_distance", fit.score.max_distance()},
                   {"flow_error", fit.score.flow_error()}},
                  {{"case.toml", shared_case(set, bench.catalogue)}}};
  if (!fit.converged)
    outcome.failures = {"the fit has not converged; these are its best values so far"};
  if (fit.score.predictions.empty()) return outcome;  // it was interrupted

  outcome.draw("fit", score_plot(set, {fit.score}));
  if (count(set) > 1) {
    outcome.summary.add(
        {{"left_out_distance", fit.left_out.mean_distance()},
         {"left_out_flow_error", fit.left_out.flow_error()},
         {"cases", rows_by_case(set, {fit.score, fit.left_out, score_flat_pool(set)})}});
  }
  outcome.summary.add({{"overridden", fit.set.overrides()},
                       {"unit", fit.set.unit()},
                       {"weighting", fit.set.weighting()},
                       {"warnings", joined(bench.warnings(), "; ")}});
  return outcome;
}

}  // namespace efs
