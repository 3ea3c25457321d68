// The commands of the program. Each calls a function of study/, and hands back what to write.
#pragma once

#include "cli/own_input.hpp"
#include "figures/figures.hpp"
#include "study/steady/solve.hpp"
#include "study/unsteady/simulation.hpp"

namespace efs {

struct Invocation;

struct Outcome {
  Record summary;
  Files files{};                        // beside summary.json and case.toml
  std::vector<std::string> failures{};  // any of these makes the exit status 1
  std::shared_ptr<RunFolder> folder{};  // of an unsteady run, locked until its summary is written
  std::vector<std::string> pictures{};  // among the files; the summary ends with their paths
  std::string flow_picture{};           // one more, which has a field of its own there

  /// Adds NAME.svg, and its lines in the file `numbers`.
  void draw(const std::string& name, const Plot& plot,
            const std::string& numbers = "surfaces.csv") {
    files[pictures.emplace_back(name + ".svg")] = svg_document(plot);
    files[numbers] = lines_csv(plot);
  }
};

struct Command {
  std::string name;
  Task task;
  Outcome (*run)(const Invocation&, Workbench&);
  std::string words;  // what its positional arguments are, before the case file
  std::string description;
  std::string files{};  // that it may write, beside summary.json and case.toml; see RunFolder
};

std::vector<Command> commands();

/// A request, and what else the command line says.
struct Invocation {
  Command command{};
  Request request{};
  std::vector<std::string> words{};  // the positional arguments, but for the case file
  Path out{};
  Path cache{};
  int threads = 1;
  bool json = false;
  bool quick = false;
  bool list = false;
  bool against_run = false;
  Start start{};
};

Outcome solve_command(const Invocation& call, Workbench& bench);
Outcome closure_command(const Invocation& call, Workbench& bench);
Outcome check_gradient_command(const Invocation& call, Workbench& bench);
Outcome simulate_command(const Invocation& call, Workbench& bench);
Outcome figure_command(const Invocation& call, Workbench& bench);
Outcome verify_command(const Invocation& call, Workbench& bench);
Outcome compare_command(const Invocation& call, Workbench& bench);
Outcome sweep_command(const Invocation& call, Workbench& bench);
Outcome budget_command(const Invocation& call, Workbench& bench);
Outcome score_command(const Invocation& call, Workbench& bench);
Outcome fit_command(const Invocation& call, Workbench& bench);
Outcome design_command(const Invocation& call, Workbench& bench);

/// A row for each case, with its distance and its flow error in each score.
Table rows_by_case(const std::vector<TrueCase>& set, const std::vector<Score>& scores);

/// Throws BadInput. Returns nothing after printing the help or the version.
std::optional<Invocation> parse_arguments(const std::vector<std::string>& arguments,
                                          const Catalogue& catalogue, std::ostream& out);

/// The program, on the given streams. `arguments` leaves out the program's name.
int run_arguments(const std::vector<std::string>& arguments,
                  const std::vector<ClosureModel>& closures, std::ostream& out, std::ostream& err);

}  // namespace efs
