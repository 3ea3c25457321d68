#include "cli/options.hpp"

#include <thread>

#include "base/build_info.hpp"

namespace efs {
namespace {

struct Command {
  std::string name;
  Outcome (*run)(const Request&, Workbench&);
  std::string words;  // what its positional arguments are, before the case file
  std::string description;
  bool many_solves = false;  // then Gauss-Newton is the default method
  std::string files{};  // that a result may lack, and must then not inherit from an earlier one
};

std::vector<Command> commands() {
  return {
      {"solve", solve_command, "", "Find the effective surface (Sec. V)", false,
       "surface.csv surface.svg history.csv flow.vtu"},
      {"closure", closure_command, "",
       "Evaluate the algebraic closure (Sec. IV), or list the closures"},
      {"check-gradient", check_gradient_command, "",
       "Test the shape gradient against finite differences, eq. (54)", false,
       "kappa.svg kappa.csv"},
      {"simulate", simulate_command, "", "Run the unsteady problem, and average it (Secs. II-III)"},
      {"figure", figure_command, "N|overview|all", "Draw figures of the paper", true,
       "-field.csv -animation.svg -more.svg -sweeps.csv -closures.csv"},
      {"verify", verify_command, "NAME|all", "Run benchmarks against exact and published values"},
      {"compare", compare_command, "CLOSURE...",
       "Solve with several closures, and compare with the unsteady run", true,
       "compare.svg compare.csv surfaces.csv"},
      {"sweep", sweep_command, "KEY VALUE...", "Solve for several values of one key", true,
       "sweep.svg sweep.csv surfaces.csv"},
      {"budget", budget_command, "", "Measure the forces that hold the true mean surface", true,
       "budget.svg budget.csv surfaces.csv"},
      {"score", score_command, "CLOSURE...", "Measure closures against a set of true mean surfaces",
       true, "score.svg score.csv surfaces.csv"},
      {"fit", fit_command, "KEY...",
       "Find the values of keys that bring the surface nearest to true ones", true,
       "fit.svg surfaces.csv"}};
}

/// The case before the file and the flags change it.
Case starting_case(const Command& command, bool quick, bool has_target) {
  Case c;
  if (command.many_solves) c.method = "gauss-newton";
  if ((command.name == "score" || command.name == "fit") && !has_target)
    c.triangles = scoring_triangles;
  if (!quick) return c;
  c.triangles = 600;
  c.tolerance = 1e-8;
  c.max_iterations = 30;
  c.cells = 40;
  c.periods = 3;
  c.spin_up = 1;
  return c;
}

void refuse_extras(const CLI::App& app, const std::vector<std::string>& valid) {
  for (const std::string& extra : app.remaining()) {
    if (extra == "--") continue;
    const std::string word = extra.substr(0, extra.find('='));
    throw BadInput(word + ": unknown here; did you mean " +
                   nearest_spelling(normal_spelling(word), valid) + "?");
  }
}

}  // namespace

std::optional<Invocation> parse_arguments(const std::vector<std::string>& arguments,
                                          const Catalogue& catalogue, std::ostream& out,
                                          const Log& log) {
  Invocation call;
  Request& request = call.request;
  call.threads = static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 1U, 256U));
  std::string folder;
  std::string cache;
  std::string file;

  CLI::App app(
      "Effective free surfaces, after Yapalparvi and Protas (2012).\n'efs COMMAND --help' lists "
      "the keys.",
      "efs");
  app.set_version_flag("--version", "efs " + version());
  app.allow_extras()->require_subcommand(0, 1);
  std::vector<std::string> valid;
  for (const Command& command : commands()) {
    valid.push_back(command.name);
    CLI::App& sub = *app.add_subcommand(command.name, command.description);
    const bool takes_case = command.name != "verify";
    sub.add_option("arguments", request.words,
                   trimmed(command.words + (takes_case ? " [CASE.toml]" : "")))
        ->type_name("");
    sub.add_option("--out", folder,
                   "The folder for the results (default out/" + command.name + ")");
    sub.add_option("--threads", call.threads,
                   "How many independent solves may run at once (default: all cores)")
        ->check(CLI::Range(1, 256));
    sub.add_flag("--json", call.json, "Print summary.json, and nothing else, on standard output");
    if (command.many_solves || !takes_case) {
      sub.add_flag("--quick", request.quick, "Use coarse meshes and short runs, for a first look");
    }
    if (!takes_case) continue;
    sub.add_option("--case", file, "The case file; without one, the base case");
    sub.add_option(
        "--cache", cache,
        "The folder that keeps unsteady runs for later use (default out/cache, or cache in --out)");
    if (command.name == "fit") {
      sub.add_option("--target", request.target,
                     "One line to fit to, with the columns x and y; else the whole set");
    }
    if (command.name == "fit" || command.name == "score") {
      sub.add_option("--truth", request.truth,
                     "A folder of true cases, or test for the test set (score only); else the set "
                     "that comes with efs");
    }
    add_key_flags(sub, starting_case(command, false, false), catalogue);
    // A closure's parameter may have had this name before efs took it.
    if (command.name == "solve" && sub.get_option_no_throw("--sensitivity") == nullptr) {
      sub.add_option("--sensitivity", request.sensitivity,
                     "KEY,KEY: add to surface.csv how each node moves with these keys");
    }
  }
  app.get_subcommand("closure")->add_flag("--list", request.list,
                                          "Name every closure and its parameters");
  app.get_subcommand("sweep")->add_flag(
      "--against-run", request.against_run,
      "Add the distances from the unsteady run, as compare does; slow if the key changes that run");
  app.get_subcommand("simulate")
      ->add_flag("--resume", request.resume, "Go on from checkpoint.bin in --out");
  app.get_subcommand("simulate")
      ->add_option("--resume-from", request.checkpoint, "Go on from this checkpoint");

  try {
    app.parse(prepared(arguments.empty() ? std::vector<std::string>{"--help"} : arguments));
  } catch (const CLI::Success& done) {
    app.exit(done, out);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw BadInput(error.what());
  }
  refuse_extras(app, valid);
  if (app.get_subcommands().empty()) throw BadInput("a command is missing: " + joined(valid, ", "));
  const CLI::App& sub = *app.get_subcommands().front();
  const Command command = commands()[std::ranges::find(valid, sub.get_name()) - valid.begin()];
  valid.clear();
  for (const CLI::Option* option : sub.get_options()) {
    valid.push_back(option->get_name());
    if (option->nonpositional() && option->count() > 0 && option->results()[0].starts_with("--")) {
      throw BadInput(option->get_name() + ": the value is missing before " + option->results()[0]);
    }
  }
  refuse_extras(sub, valid);

  call.takes_case = command.name != "verify";
  if (call.takes_case && file.empty() && !request.words.empty()) {
    const std::string& last = request.words.back();
    if (command.words.empty() || normal_spelling(last).ends_with(".toml")) {
      file = last;
      request.words.pop_back();
      if (file.empty()) throw BadInput("the name of the case file is empty");
    }
  }
  if (command.words.empty() && !request.words.empty()) {
    throw BadInput(request.words[0] + ": only one case file can be given");
  }
  if (!command.words.empty() && request.words.empty()) {
    throw BadInput(command.name + " needs " + command.words);
  }
  if (sub.count("--out") > 0 && folder.empty()) {
    throw BadInput("--out: the name of the folder is empty");
  }

  call.command = command.run;
  call.files = split(command.files, ' ');
  request.parameters = chosen_case(
      sub, starting_case(command, request.quick, !request.target.empty()), file, catalogue, log);
  request.out = folder.empty() ? Path("out") / command.name : Path(folder);
  call.cache = !cache.empty() ? Path(cache) : Path(folder.empty() ? "out" : folder) / "cache";
  return call;
}

}  // namespace efs
