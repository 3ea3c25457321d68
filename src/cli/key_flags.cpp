// The keys of a case as flags.
#include "cli/options.hpp"

#include "io/tables/records.hpp"

namespace efs {

void add_key_flags(CLI::App& app, const Case& defaults, const Catalogue& catalogue) {
  const std::array groups{"The flow (L is length-unit, U is velocity-unit)",
                          "The steady problem and the optimiser", "The unsteady solver",
                          "The unsteady run"};
  const std::vector<Parameter> parameters = closure_parameters(catalogue);
  for (const Key& key : case_keys()) {
    if (std::ranges::count(parameters, key.name, &Parameter::name) > 0) continue;
    std::string text = key.meaning + (key.unit.empty() ? "" : " [" + key.unit + "]");
    if (!key.choices.empty()) text += ": " + joined(key.choices, ", ");
    app.add_option("--" + key.name)
        ->description(text + " (default " + value_text(defaults, key) + ")")
        ->group(groups.at(static_cast<int>(key.group)));
  }
  for (const Parameter& parameter : parameters) {
    if (app.get_option_no_throw("--" + parameter.name) != nullptr) continue;
    app.add_option("--" + parameter.name)
        ->description(parameter.meaning + " (default " + exact_text(parameter.value) + ")")
        ->group("The closures' own parameters");
  }
}

std::vector<std::string> prepared(const std::vector<std::string>& arguments) {
  std::vector<std::string> reversed(arguments.rbegin(), arguments.rend());
  // CLI11 would split a positional [a, b] at its commas, but not with a space after it. It takes
  // -0.1 for a number, but -.1 for a flag.
  for (std::string& word : reversed) {
    if (arguments[0] == "sweep" && word.starts_with('[') && word.ends_with(']')) word += ' ';
    if (arguments[0] == "sweep" && word.starts_with("-.") && is_number(word)) word.insert(1, "0");
  }
  for (const Key& key : case_keys()) {
    for (int k = 0; k < count(reversed); ++k) {
      if (reversed[k] != "--" + key.name || !std::holds_alternative<bool Case::*>(key.member)) {
        continue;
      }
      const std::string next = k == 0 ? "" : normal_spelling(reversed[k - 1]);
      if (next != "true" && next != "false") reversed[k] += "=true";
    }
  }
  return reversed;
}

Case chosen_case(const CLI::App& app, Case c, const std::string& file, const Catalogue& catalogue,
                 const Log& log) {
  if (!file.empty() &&
      apply_case_file(c, read_file(file, largest_case_file), file, catalogue) == 0) {
    log("warning: " + file + " sets no key, so this is the base case");
  }
  if (!c.statistics.empty()) c.statistics = (Path(file).parent_path() / c.statistics).string();
  for (const CLI::Option* option : app.get_options()) {
    if (option->count() == 0 || option->get_group() == CLI::OptionDefaults().get_group())
      continue;  // no key
    const std::string& name = option->get_lnames().front();
    within("--" + name, [&] { set_key(c, name, option->as<std::string>(), catalogue); });
  }
  if (!c.statistics.empty()) c.statistics = absolute(Path(c.statistics)).string();
  return c;
}

}  // namespace efs
