// efs fit
#include "cli/commands.hpp"
#include "study/fit.hpp"

namespace efs {

std::vector<TrueCase> cases_to_fit(const Request& request, Workbench& bench) {
  if (is_test_set(request.truth)) {
    throw BadInput(
        "--truth test: nothing may be fitted to the test set, or its score would be no prediction; "
        "fit without --truth, and then score with --truth test");
  }
  std::vector<TrueCase> set = true_cases(request, bench);
  if (request.target.empty()) check_set(bench, set, request.parameters.closure);
  return set;
}

Outcome fit_command(const Request& request, Workbench& bench) {
  const Case& c = request.parameters;
  std::vector<TrueCase> set = cases_to_fit(request, bench);
  const Fit fit = fit_keys(bench, set, request.words);

  Record values;
  Record errors;
  for (int k = 0; k < count(fit.keys); ++k) {
    values.add(fit.keys[k], fit.values[k]);
    errors.add(fit.keys[k], fit.errors[k]);
  }
  for (const std::string& warning : fit.warnings) bench.log("warning: " + warning);
  Outcome outcome{{{"converged", fit.converged},
                   {"iterations", fit.iterations},
                   {"values", Value::object(values)},
                   {"standard_errors", Value::object(errors)},
                   {"distance", fit.score.mean_distance()},
                   {"max_distance", fit.score.max_distance()}},
                  {{"case.toml", case_text(fit.applied_to(c, bench.catalogue))}}};
  if (!fit.converged)
    outcome.failures = {"the fit has not converged; these are its best values so far"};
  if (fit.score.predictions.empty()) return outcome;  // it was interrupted

  for (TrueCase& truth : set) truth.parameters = fit.applied_to(truth.parameters, bench.catalogue);
  outcome.draw("fit", score_plot(set, {fit.score}));
  if (count(set) > 1) {
    outcome.summary.add(
        {{"left_out_distance", fit.left_out.mean_distance()},
         {"cases", rows_by_case(set, {fit.score, fit.left_out, score_flat_pool(set)})}});
  }
  outcome.summary.add({{"weighting", fit.weighting}, {"warnings", joined(fit.warnings, "; ")}});
  return outcome;
}

}  // namespace efs
