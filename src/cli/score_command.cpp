// efs score

#include "cli/commands.hpp"
#include "io/tables/columns.hpp"

namespace efs {
namespace {

/// Of each closure from the first; nothing if there is only one.
Record difference_summary(const std::vector<Score>& scores) {
  if (count(scores) < 2) return {};
  Table rows;
  for (int s = 1; s < count(scores); ++s) {
    const auto [mean, error, wins] = paired_difference(scores[s], scores[0]);
    rows.push_back({{"closure", scores[s].closure},
                    {"mean", mean},
                    {"standard_error", error},
                    {"wins", wins}});
  }
  return {{"differences", rows},
          {"note", "the last table has each closure's distance minus that of " + scores[0].closure +
                       "; it wins a case where that is negative"}};
}

/// The closures and the set are no keys, so a comment gives them.
std::string repeatable_case(const Request& request) {
  std::string command = "efs score " + joined(request.words, " ") + " case.toml";
  if (const Path& truth = request.truth; !truth.empty()) {
    command += " --truth " + quoted_text((is_test_set(truth) ? truth : absolute(truth)).string());
  }
  return "# To repeat this run: " + command + "\n" + case_text(request.parameters);
}

}  // namespace

Table rows_by_case(const std::vector<TrueCase>& set, const std::vector<Score>& scores) {
  Table rows;
  for (int k = 0; k < count(set); ++k) {
    Record& row = rows.emplace_back(Record{{"case", set[k].name}});
    std::vector<std::string> failed;
    for (const Score& score : scores) {
      row.add(score.closure, score.predictions[k].mean_distance);
      if (!score.predictions[k].failure.empty()) failed.push_back(score.closure);
    }
    row.add("failed", joined(failed, " "));
  }
  return rows;
}

std::vector<TrueCase> true_cases(const Request& request, Workbench& bench) {
  const auto& [c, target, truth] = std::tie(request.parameters, request.target, request.truth);
  if (!target.empty()) {
    if (!truth.empty()) throw BadInput("--target, --truth: give one line or a set, not both");
    bench.check(c);
    return {{valid_utf8(target.stem().string()), c,
             read_line(c, read_file(target, largest_table), target.string(), bench.log)}};
  }
  if (case_text(c, {Group::physics}) != case_text({}, {Group::physics})) {
    bench.log("warning: each true case has its own box, drops and fluids, so yours have no effect");
  }
  return read_truth(truth, c, bench.catalogue, bench.log);
}

Outcome score_command(const Request& request, Workbench& bench) {
  std::vector<TrueCase> set = true_cases(request, bench);
  if (request.words.size() > 20) throw BadInput("score: at most 20 closures");
  for (const std::string& closure : request.words) {
    check_set(bench, set, closure);
    if (std::ranges::count(request.words, normal_spelling(closure), normal_spelling) > 1) {
      throw BadInput("score: the closure '" + closure + "' is named twice");
    }
  }
  const int cases_asked = count(set);
  std::vector<Score> scores = score_closures(bench, set, request.words);
  if (count(set) < cases_asked) {
    bench.log("warning: the scores cover only " + std::to_string(count(set)) + " of the " +
              std::to_string(cases_asked) + " cases");
  }
  const Record differences = difference_summary(scores);
  scores.push_back(score_flat_pool(set));

  Table results;
  for (const Score& score : scores) {
    int failures = 0;
    for (int k = 0; k < count(set); ++k) {
      if (score.predictions[k].failure.empty()) continue;
      ++failures;
      bench.log("warning: " + score.closure + " fails on " + set[k].name + ": " +
                score.predictions[k].failure);
    }
    results.push_back({{"closure", score.closure},
                       {"mean_distance", score.mean_distance()},
                       {"max_distance", score.max_distance()},
                       {"failed_cases", failures}});
  }
  const Table cases = rows_by_case(set, scores);
  Outcome outcome{{{"results", results}, {"cases", cases}},
                  {{"score.csv", csv_text(cases)}, {"case.toml", repeatable_case(request)}}};
  outcome.summary.add(differences);
  outcome.draw("score", score_plot(set, scores));
  return outcome;
}

}  // namespace efs
