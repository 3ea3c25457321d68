// From the command line to a request.
#include <CLI/CLI.hpp>
#include <thread>

#include "base/build_info.hpp"
#include "cli/commands.hpp"
#include "io/tables/records.hpp"

namespace efs {
namespace {

constexpr int most_threads = 256;

/// Each key is a flag, and so is each option of the task. They are told from the program's own
/// flags by their groups, and `make_request` reads their values.
void add_settings(CLI::App& sub, Task task, const Catalogue& catalogue) {
  const auto add = [&](const std::string& name, const std::string& text, const char* group) {
    if (sub.get_option_no_throw("--" + name) == nullptr)
      sub.add_option("--" + name)->description(text)->group(group);
  };
  const std::vector<Parameter> parameters = closure_parameters(catalogue);
  const auto is_hidden = [&](const std::string& name) {
    return std::ranges::count(parameters, name, &Parameter::name) > 0;
  };
  for (const Option& option : options()) {
    if (std::ranges::count(option.tasks, task) == 0) continue;
    add(option.name, option.meaning, "This command's own");
    if (option.is_list) sub.get_option("--" + option.name)->take_all();
  }
  const std::array groups{"The flow (L is length-unit, U is velocity-unit)",
                          "The steady problem and the optimiser", "The unsteady solver",
                          "The unsteady run", "The temperature, in both solvers"};
  const Case defaults = default_case(task);
  for (const Key& key : case_keys()) {
    if (is_hidden(key.name)) continue;
    std::string text = key.meaning + (key.unit.empty() ? "" : " [" + key.unit + "]");
    if (!key.choices.empty()) text += ": " + joined(key.choices, ", ");
    add(key.name, text + " (default " + value_text(defaults, key) + ")",
        groups.at(static_cast<int>(key.group)));
  }
  for (const Parameter& parameter : parameters) {
    add(parameter.name, parameter.meaning + " (default " + exact_text(parameter.value) + ")",
        "The closures' own parameters");
  }
}

Settings given_settings(const CLI::App& sub) {
  Settings settings;
  for (const CLI::Option* option : sub.get_options()) {
    if (option->count() > 0 && option->get_group() != CLI::OptionDefaults().get_group())
      settings[option->get_lnames().front()] = joined(option->results(), " ");
  }
  return settings;
}

/// A flag whose value is a path, taken just as it is typed.
void add_path(CLI::App& sub, const std::string& flag, Path& path, const std::string& text) {
  sub.add_option_function<std::string>(
      flag, [&path](const std::string& value) { path = value; }, text);
}

CLI::App& add_command(CLI::App& app, const Command& command, Invocation& call) {
  const Task task = command.task;
  CLI::App& sub = *app.add_subcommand(command.name, command.description);
  sub.add_option("arguments", call.words,
                 trimmed(command.words + (task == Task::verify ? "" : " [CASE.toml]")))
      ->type_name("");
  add_path(sub, "--out", call.out, "The folder for the results (default out/" + command.name + ")");
  sub.add_option("--threads", call.threads,
                 "How many independent solves may run at once (default: all cores)")
      ->check(CLI::Range(1, most_threads));
  sub.add_flag("--json", call.json, "Print summary.json, and nothing else, on standard output");
  if (solves_many_times(task) || task == Task::verify)
    sub.add_flag("--quick", call.quick, "Use coarse meshes and short runs, for a first look");
  if (task == Task::verify) return sub;

  add_path(sub, "--case", call.request.case_file, "The case file; without one, the base case");
  add_path(
      sub, "--cache", call.cache,
      "The folder that keeps unsteady runs for later use (default out/cache, or cache in --out)");
  if (task == Task::closure)
    sub.add_flag("--list", call.list, "Name every closure and its parameters");
  if (task == Task::sweep) {
    sub.add_flag("--against-run", call.against_run,
                 "Add the distances from the unsteady run, as compare does; slow if the key "
                 "changes that run");
  }
  if (task == Task::design) {
    sub.add_flag("--against-run", call.against_run,
                 "Run the unsteady flow at the designed values, and give its measures too");
  }
  if (task == Task::simulate) {
    sub.add_flag("--resume", call.start.resume, "Go on from checkpoint.bin in --out");
    add_path(sub, "--resume-from", call.start.checkpoint, "Go on from this checkpoint");
  }
  return sub;
}

/// Lets a true-or-false key stand alone as a flag, and reverses the arguments, as CLI11 wants.
std::vector<std::string> prepared(const std::vector<std::string>& arguments) {
  if (arguments.empty()) return {"--help"};
  std::vector<std::string> reversed(arguments.rbegin(), arguments.rend());
  for (int k = 0; k < count(reversed); ++k) {
    std::string& word = reversed[k];
    // CLI11 would split a positional [a, b] at its commas, but not with a space after it. It takes
    // -0.1 for a number, but -.1 for a flag.
    if (arguments[0] == "sweep" && word.starts_with('[') && word.ends_with(']')) word += ' ';
    if (arguments[0] == "sweep" && word.starts_with("-.") && is_number(word)) word.insert(1, "0");

    const Key* const key = word.starts_with("--") ? find_key(word.substr(2)) : nullptr;
    const std::string next = k == 0 ? "" : normal_spelling(reversed[k - 1]);
    if (key != nullptr && std::holds_alternative<bool Case::*>(key->member) && next != "true" &&
        next != "false")
      word += "=true";
  }
  return reversed;
}

void refuse_extras(const CLI::App& app, const std::vector<std::string>& valid) {
  for (const std::string& extra : app.remaining()) {
    if (extra == "--") continue;
    const std::string word = extra.substr(0, extra.find('='));
    throw BadInput(word + ": unknown here; did you mean " +
                   nearest_spelling(normal_spelling(word), valid) + "?");
  }
}

Command chosen_command(const CLI::App& app) {
  std::vector<std::string> names;
  for (const Command& command : commands()) names.push_back(command.name);
  refuse_extras(app, names);
  for (const Command& command : commands()) {
    if (app.got_subcommand(command.name)) return command;
  }
  throw BadInput("a command is missing: " + joined(names, ", "));
}

void check_flags(const CLI::App& sub) {
  std::vector<std::string> valid;
  for (const CLI::Option* option : sub.get_options()) {
    valid.push_back(option->get_name());
    if (option->nonpositional() && option->count() > 0 && option->results()[0].starts_with("--")) {
      throw BadInput(option->get_name() + ": the value is missing before " + option->results()[0]);
    }
  }
  refuse_extras(sub, valid);
  if (sub.count("--out") > 0 && sub["--out"]->results()[0].empty())
    throw BadInput("--out: the name of the folder is empty");
}

/// The case file that --case names, or else the last word, which is then taken off. Where the other
/// words are optional closures, that word is a case file unless it names one.
Path case_file_of(Invocation& call, const Catalogue& catalogue) {
  const Command& command = call.command;
  std::vector<std::string>& words = call.words;
  Path file = call.request.case_file;
  const bool are_optional = command.words.starts_with('[');
  const auto is_case_file = [&](const std::string& word) {
    if (command.words.empty() || normal_spelling(word).ends_with(".toml")) return true;
    std::error_code ignored;
    return are_optional &&
           (std::ranges::count(catalogue, normal_spelling(word), &ClosureModel::name) == 0 ||
            is_regular_file(Path(word), ignored));
  };
  if (command.task != Task::verify && file.empty() && !words.empty() &&
      is_case_file(words.back())) {
    file = words.back();
    words.pop_back();
    if (file.empty()) throw BadInput("the name of the case file is empty");
  }
  if (command.words.empty() && !words.empty())
    throw BadInput(words[0] + ": only one case file can be given");
  if (!command.words.empty() && !are_optional && words.empty())
    throw BadInput(command.name + " needs " + command.words);
  return file;
}

}  // namespace

std::optional<Invocation> parse_arguments(const std::vector<std::string>& arguments,
                                          const Catalogue& catalogue, std::ostream& out) {
  Invocation call;
  call.threads = std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, most_threads);
  CLI::App app(
      "Effective free surfaces, after Yapalparvi and Protas (2012).\n'efs COMMAND --help' lists "
      "the keys.",
      "efs");
  app.set_version_flag("--version", "efs " + version());
  app.allow_extras()->require_subcommand(0, 1);
  for (const Command& command : commands()) {
    CLI::App& sub = add_command(app, command, call);
    // The many keys take time to add, so only a command that is named gets them.
    if (command.task != Task::verify && std::ranges::count(arguments, command.name) > 0)
      add_settings(sub, command.task, catalogue);
  }
  try {
    app.parse(prepared(arguments));
  } catch (const CLI::Success& done) {
    app.exit(done, out);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw BadInput(error.what());
  }

  call.command = chosen_command(app);
  const CLI::App& sub = *app.get_subcommand(call.command.name);
  check_flags(sub);
  const Path file = case_file_of(call, catalogue);
  call.request = make_request(
      {call.command.task, given_settings(sub), "--", file, call.quick, call.against_run},
      catalogue);
  if (call.cache.empty())
    call.cache = (call.out.empty() ? Path(default_out) : call.out) / cache_folder;
  if (call.out.empty()) call.out = Path(default_out) / call.command.name;
  return call;
}

}  // namespace efs
