// efs figure, efs compare and efs sweep
#include <set>

#include "cli/commands.hpp"
#include "figures/heat_plot.hpp"

namespace efs {
namespace {

Outcome overlay(const std::string& name, const std::string& title, const Comparison& comparison,
                Panel panel) {
  Outcome outcome{{{"results", comparison.table}},
                  {{name + ".csv", csv_text(comparison.table)}},
                  comparison.failures};
  panel.width *= 1.5;
  outcome.draw(name, {title, {panel}});
  return outcome;
}

}  // namespace

Outcome figure_command(const Invocation& call, Workbench& bench) {
  std::set<int> numbers;
  for (const std::string& word : call.words) {
    bool known = false;
    for (int n = overview_figure; n <= figure_count; ++n) {
      if (word != "all" && word != figure_name(n) && word != "0" + figure_name(n)) continue;
      numbers.insert(n);
      known = true;
    }
    if (!known)
      throw BadInput("figure: '" + word + "' is not a figure; give 1 to 11, overview or all");
  }
  const Setup c = requested_setup(call.request, bench);
  for (const int number : numbers) {
    refuse_to_overwrite_input(call, {figure_stem(number) + ".toml"});
    check_figure(number, bench, c);
  }

  const Gallery gallery = draw_figures({numbers.begin(), numbers.end()}, bench, c);
  Outcome outcome{{{"facts", gallery.facts}}, gallery.files, gallery.failures};
  for (const auto& [name, content] : gallery.files) {
    if (name.ends_with(gallery.files.contains("index.html") ? ".html" : ".svg"))
      outcome.pictures.push_back(name);
  }
  if (outcome.pictures.empty()) outcome.summary.add("picture", "");  // scripts read this field
  return outcome;
}

Outcome compare_command(const Invocation& call, Workbench& bench) {
  warn_of_idle_keys(call.request, call.words, bench);
  const Comparison comparison =
      compare_closures(bench, call.request.given, call.words, call.request.case_file);
  Outcome outcome =
      overlay("compare", "Closures for " + drop_parameters(comparison.variants[0].setup),
              comparison, closures_panel(bench, comparison));
  if (!comparison.truth) return outcome;
  const Plot flows = streamlines_plot(bench, comparison);
  outcome.files.insert(
      {{"streamlines.svg", svg_document(flows)}, {"streamlines.csv", lines_csv(flows)}});
  outcome.flow_picture = "streamlines.svg";
  if (comparison.heat) {
    const Plot heat = heat_plot(comparison, *comparison.heat);
    outcome.files.insert({{"heat.svg", svg_document(heat)}, {"heat.csv", fields_csv(heat)}});
    outcome.summary.add("heat_picture", (call.out / "heat.svg").string());
  }
  return outcome;
}

Outcome sweep_command(const Invocation& call, Workbench& bench) {
  const std::string key = normal_spelling(call.words[0]);
  const Comparison comparison = sweep_request(
      call.request, key, {call.words.begin() + 1, call.words.end()}, call.against_run, bench);
  return overlay("sweep", "The effective surface against " + key, comparison,
                 variants_panel(comparison, call.request.given));
}

}  // namespace efs
