// efs figure, efs compare and efs sweep
#include <set>

#include "cli/commands.hpp"

namespace efs {
namespace {

constexpr int most_cases = 200;

Outcome overlay(const std::string& name, const std::string& title, Comparison comparison) {
  Outcome outcome{{{"results", comparison.table}},
                  {{name + ".csv", csv_text(comparison.table)}},
                  comparison.failures};
  comparison.panel.width *= 1.5;
  outcome.draw(name, {title, {comparison.panel}});
  return outcome;
}

}  // namespace

Outcome figure_command(const Request& request, Workbench& bench) {
  std::set<int> numbers;
  for (const std::string& word : request.words) {
    bool known = false;
    for (int n = overview_figure; n <= figure_count; ++n) {
      if (word != "all" && word != figure_name(n) && word != "0" + figure_name(n)) continue;
      numbers.insert(n);
      known = true;
    }
    if (!known)
      throw BadInput("figure: '" + word + "' is not a figure; give 1 to 11, overview or all");
  }
  for (const int number : numbers) check_figure(number, bench, request.parameters);

  const Gallery gallery = draw_figures({numbers.begin(), numbers.end()}, bench, request.parameters);
  Outcome outcome{{{"facts", gallery.facts}}, gallery.files, gallery.failures};
  for (const auto& [name, content] : gallery.files) {
    if (name.ends_with(gallery.files.contains("index.html") ? ".html" : ".svg"))
      outcome.pictures.push_back(name);
  }
  if (outcome.pictures.empty()) outcome.summary.add("picture", "");  // scripts read this field
  return outcome;
}

Outcome compare_command(const Request& request, Workbench& bench) {
  const Case& c = request.parameters;
  if (count(request.words) > most_cases) throw BadInput("compare: at most 200 closures");
  for (const std::string& name : request.words) bench.check(with_closure(c, name));
  bench.runs.check(c);
  return overlay("compare", "Closures for " + drop_parameters(c),
                 compare_closures(bench, c, request.words));
}

Outcome sweep_command(const Request& request, Workbench& bench) {
  const std::string key = normal_spelling(request.words[0]);
  if (request.words.size() < 2 || count(request.words) > most_cases + 1) {
    throw BadInput("sweep " + key + ": give from 1 to 200 values");
  }
  std::vector<std::pair<std::string, Case>> cases;
  for (int k = 1; k < count(request.words); ++k) {
    const std::string label = key + " = " + trimmed(request.words[k]);
    Case& c = cases.emplace_back(label, request.parameters).second;
    within("sweep " + label, [&] {
      set_key(c, key, request.words[k], bench.catalogue);
      bench.check(c);
      if (request.against_run) bench.runs.check(c);
      const auto own = closure_parameters({find_closure(bench.catalogue, c.closure)});
      if (c.closure_parameters.contains(key) && std::ranges::count(own, key, &Parameter::name) == 0)
        throw BadInput("the closure " + c.closure +
                       " has no such parameter; choose one with --closure");
    });
  }
  Comparison comparison = compare_cases(bench, request.parameters, cases);
  const Solution& first = bench.surface(cases[0].second);
  for (int k = 0; k < count(cases); ++k) {
    const Distance distance =
        distance_between(bench.surface(cases[k].second).surface[0], first.surface[0]);
    comparison.table[k].add(
        {{"mean_distance_first", distance.mean}, {"max_distance_first", distance.largest}});
    if (request.against_run) add_distances_from_run(bench, cases[k].second, comparison.table[k]);
  }
  return overlay("sweep", "The effective surface against " + key, comparison);
}

}  // namespace efs
