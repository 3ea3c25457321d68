// efs score
#include "cli/commands.hpp"
#include "figures/score_overview.hpp"

namespace efs {
namespace {

/// Of each closure from the first; nothing if there is only one.
Record difference_summary(const std::vector<Score>& scores) {
  if (count(scores) < 2) return {};
  Table rows;
  for (int s = 1; s < count(scores); ++s) {
    const Difference surface = paired_difference(scores[s], scores[0], &Prediction::mean_distance);
    const Difference flow = paired_difference(scores[s], scores[0], &Prediction::flow_error);
    const Difference heat = paired_difference(scores[s], scores[0], &Prediction::heat_error);
    rows.push_back({{"closure", scores[s].closure},
                    {"mean", surface.mean},
                    {"standard_error", surface.standard_error},
                    {"wins", surface.wins},
                    {"flow_mean", flow.mean},
                    {"flow_standard_error", flow.standard_error},
                    {"flow_wins", flow.wins}});
    if (std::isnan(heat.mean)) continue;
    rows.back().add({{"heat_mean", heat.mean},
                     {"heat_standard_error", heat.standard_error},
                     {"heat_wins", heat.wins}});
  }
  return {{"differences", rows},
          {"note", "the last table has each closure's errors minus those of " + scores[0].closure +
                       "; it wins a case where that is negative"}};
}

/// The closures, the set, and the flags that override its cases are no keys, so a comment gives
/// them.
std::string repeatable_case(const Invocation& call, const TrueSet& set,
                            const Catalogue& catalogue) {
  std::string command = "efs score " + joined(call.words, " ") + " case.toml";
  if (const Path& truth = call.request.truth; !truth.empty()) {
    command +=
        " --truth " + quoted_text((is_shipped_set(truth) ? truth : absolute(truth)).string());
  }
  for (const auto& [key, value] : set.overridden) command += joined({" --", key, " ", value}, "");
  return "# To repeat this run: " + command + "\n" + saved_case(call.request.given, catalogue);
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
    for (const Score& score : scores) {
      if (!std::isnan(score.flow_error()))
        row.add("flow_error " + score.closure, score.predictions[k].flow_error);
    }
    for (const Score& score : scores) {
      if (!std::isnan(score.heat_error()))
        row.add("heat_error " + score.closure, score.predictions[k].heat_error);
    }
  }
  return rows;
}

Outcome score_command(const Invocation& call, Workbench& bench) {
  auto [set, scores] = score_request(call.request, call.words, bench);
  const Record differences = difference_summary(scores);
  const auto always_fails = [](const Score& score) {
    return score.failed_cases() == count(score.predictions);
  };
  const bool has_no_surface = std::ranges::all_of(scores, always_fails);
  scores.push_back(score_flat_pool(set.cases));

  Table results;
  for (const Score& score : scores) {
    results.push_back({{"closure", score.closure},
                       {"mean_distance", score.mean_distance()},
                       {"max_distance", score.max_distance()},
                       {"failed_cases", score.failed_cases()},
                       {"flow_error", score.flow_error()}});
    if (!std::isnan(score.heat_error())) results.back().add("heat_error", score.heat_error());
  }
  const Table cases = rows_by_case(set.cases, scores);
  Outcome outcome{
      {{"results", results}, {"cases", cases}},
      {{"score.csv", csv_text(cases)}, {"case.toml", repeatable_case(call, set, bench.catalogue)}}};
  if (has_no_surface) {
    outcome.failures = {"every solve failed, so there is nothing to score: " +
                        scores[0].predictions[0].failure};
  } else {
    outcome.summary.add(differences);
  }
  outcome.summary.add({{"unit", set.unit()},
                       {"overridden", set.overrides()},
                       {"weighting", set.weighting()},
                       {"warnings", joined(bench.warnings(), "; ")}});
  outcome.draw("score", score_plot(set.cases, scores));
  constexpr int most_panels = 4;  // that can be read on a slide
  if (count(set.cases) > most_panels) {
    outcome.files["score-cases.svg"] = outcome.files["score.svg"];
    outcome.files["score.svg"] = svg_document(score_overview(set.cases, scores));
  }
  return outcome;
}

}  // namespace efs
