// The commands of the program. Each checks its input, computes, and hands back what to write.
#pragma once

#include "figures/figures.hpp"
#include "io/case/keys.hpp"
#include "io/results/run_folder.hpp"

namespace efs {

struct Request {
  Case parameters;
  std::vector<std::string> words;  // the positional arguments, but for the case file
  Path out;
  bool quick = false;
  bool list = false;
  bool against_run = false;
  bool resume = false;
  Path checkpoint;          // to resume from, if not the one in `out`
  Path target;              // a line to fit to
  Path truth;               // a set of them, if not the one that comes with efs
  std::string sensitivity;  // keys, with commas between them
};

struct Outcome {
  Record summary;
  Files files{};                        // beside summary.json and case.toml
  std::vector<std::string> failures{};  // any of these makes the exit status 1
  std::shared_ptr<RunFolder> folder{};  // of an unsteady run, locked until its summary is written
  std::vector<std::string> pictures{};  // among the files; the summary ends with their paths

  /// Adds NAME.svg, and its lines in the file `numbers`.
  void draw(const std::string& name, const Plot& plot,
            const std::string& numbers = "surfaces.csv") {
    files[pictures.emplace_back(name + ".svg")] = svg_document(plot);
    files[numbers] = lines_csv(plot);
  }
};

Outcome solve_command(const Request& request, Workbench& bench);
Outcome closure_command(const Request& request, Workbench& bench);
Outcome check_gradient_command(const Request& request, Workbench& bench);
Outcome simulate_command(const Request& request, Workbench& bench);
Outcome figure_command(const Request& request, Workbench& bench);
Outcome verify_command(const Request& request, Workbench& bench);
Outcome compare_command(const Request& request, Workbench& bench);
Outcome sweep_command(const Request& request, Workbench& bench);
Outcome budget_command(const Request& request, Workbench& bench);
Outcome score_command(const Request& request, Workbench& bench);
Outcome fit_command(const Request& request, Workbench& bench);

/// The case with its `target`, if there is one, and else the set `truth`. Throws BadInput.
std::vector<TrueCase> true_cases(const Request& request, Workbench& bench);
/// Likewise, but nothing may be fitted to the test set, on which a score is to be a prediction.
std::vector<TrueCase> cases_to_fit(const Request& request, Workbench& bench);

/// A row for each case, with a column for each score.
Table rows_by_case(const std::vector<TrueCase>& set, const std::vector<Score>& scores);

/// The program, on the given streams. `arguments` leaves out the program's name.
int run_arguments(const std::vector<std::string>& arguments,
                  const std::vector<ClosureModel>& closures, std::ostream& out, std::ostream& err);

}  // namespace efs
