#include "study/score/truth.hpp"

#include "base/build_info.hpp"
#include "io/plot/pictures.hpp"
#include "io/results/run_folder.hpp"
#include "io/tables/columns.hpp"

namespace efs {
namespace {

constexpr std::size_t most_true_cases = 200;

/// The files of each case, by their paths.
Files files_of_set(const Path& truth, Workbench& bench) {
  Files files;
  if (is_shipped_set(truth)) {
    const std::string prefix = (truth.empty() ? "truth" : truth.string()) + "/";
    files = shipped_files();
    std::erase_if(files, [&](const auto& file) { return !file.first.starts_with(prefix); });
  }
  for (const Path& place : true_case_folders(truth)) {
    files[(place / "case.toml").string()] = read_file(place / "case.toml", largest_case_file);
    for (const Path& table : {place / "mean-surface.csv", place / "mean-flow.csv"}) {
      if (exists(table)) files[table.string()] = read_file(table, largest_table);
    }
    if (holds_incomplete_result(place))
      bench.warn("the summary in " + place.string() + " says that its run did not finish");
  }
  return files;
}

/// A true case's own file says what its problem is. The request says how to solve and measure it.
bool is_of_the_problem(const Key& key) {
  const std::array steady{"eddy-viscosity", "inlet", "inlet-half-width", "flow-rate"};
  return key.group == Group::physics || key.group == Group::heat ||
         std::ranges::count(steady, key.name) > 0;
}

/// The case `own`, as the request wants it. A case file of the request holds a whole flow, which is
/// not meant for the true cases; so only flags change their physics.
Case as_requested(Case own, const Request& request, TrueSet& set, Workbench& bench) {
  const Case& given = request.given;
  own.closure_parameters = given.closure_parameters;
  for (const Key& key : case_keys()) {
    const std::string value = value_text(given, key);
    const bool is_flagged =
        request.flagged.contains(key.name) && !given.closure_parameters.contains(key.name);
    const bool is_set = is_flagged || value != value_text({}, key);
    if (value == value_text(own, key) || key.group == Group::grid || key.group == Group::run)
      continue;
    if (key.name == "columns" || key.name == "table-unit") {
      if (!is_set || is_shipped_set(request.truth)) continue;
    } else if (is_of_the_problem(key)) {
      if (!is_set) continue;
      if (key.group == Group::physics && !is_flagged) {
        bench.warn("each true case has its own box, drops and fluids, so yours have no effect");
        continue;
      }
      set.overridden[key.name] = value;
    }
    std::visit([&](auto member) { own.*member = given.*member; }, key.member);
  }
  return own;
}

TrueCase with_line(const std::string& name, const Setup& setup, const TrueLine& line) {
  return {valid_utf8(name), setup, line, counted_errors(line, setup)};
}

TrueSet read_set(const Request& request, const std::string& closure, Workbench& bench) {
  const Files files = files_of_set(request.truth, bench);
  const Log log = is_shipped_set(request.truth) ? Log() : bench.log;
  TrueSet set;
  for (const auto& [line_file, bytes] : files) {
    if (Path(line_file).filename() != "mean-surface.csv") continue;
    const Path place = Path(line_file).parent_path();
    const std::string name = absolute(Path(line_file)).lexically_normal().parent_path().filename();
    const std::string case_file = (place / "case.toml").string();
    const std::string flow_file = (place / "mean-flow.csv").string();

    Case c;
    apply_case_file(c, files.at(case_file), case_file, bench.catalogue);
    c = as_requested(c, request, set, bench);
    c.closure = closure;
    const Setup setup = within(valid_utf8(name), [&] { return bench.setup(c); });
    TrueCase& truth =
        set.cases.emplace_back(with_line(name, setup, read_line(c, bytes, line_file, log)));
    if (files.contains(flow_file)) {
      const FlowSamples samples = read_mean_flow(c, files.at(flow_file), flow_file, log);
      within(flow_file, [&] { truth.flow.emplace(samples); });
    }
  }
  return set;
}

}  // namespace

std::string TrueSet::overrides() const {
  std::string text;
  for (const auto& [key, value] : overridden)
    text += joined({text.empty() ? "" : ", ", key, " = ", value}, "");
  return text;
}

std::string TrueSet::weighting() const {
  std::set<std::string> notes;
  for (const TrueCase& truth : cases) notes.insert(truth.errors.note);
  notes.erase("");
  return joined({notes.begin(), notes.end()}, "; ");
}

std::string TrueSet::unit() const { return Units(cases[0].setup).length; }

bool is_shipped_set(const Path& truth) {
  const bool has_its_name = truth == "test" || truth == "viscous" || truth == "viscous-test";
  return truth.empty() || (has_its_name && !is_directory(truth));
}

std::vector<Path> true_case_folders(const Path& truth) {
  if (is_shipped_set(truth)) return {};
  if (!is_directory(truth)) {
    throw BadInput("--truth: '" + truth.string() +
                   "' is not a folder, nor one of the sets test, viscous and viscous-test");
  }
  std::vector<Path> places{truth};
  for (const auto& entry : std::filesystem::directory_iterator(truth)) {
    if (!is_set_aside(entry.path())) places.push_back(entry.path());
  }
  std::erase_if(places, [](const Path& place) { return !exists(place / "mean-surface.csv"); });
  if (places.empty() || places.size() > most_true_cases) {
    throw BadInput(
        "--truth: '" + truth.string() + "' needs from 1 to " + std::to_string(most_true_cases) +
        " folders, each with a case.toml and a mean-surface.csv, as simulate writes them. "
        "A folder hides a set of efs with the same name; for that, run efs elsewhere");
  }
  return places;
}

TrueSet read_truth(const Request& request, const std::string& closure, Workbench& bench) {
  TrueSet set;
  if (const Path& target = request.target; target.empty()) {
    set = read_set(request, closure, bench);
  } else {
    if (!request.truth.empty())
      throw BadInput("--target, --truth: give one line or a set, not both");
    const Setup setup = bench.setup(request.given);
    const std::string bytes = read_file(target, largest_table);
    set.cases = {with_line(target.stem().string(), setup,
                           read_line(request.given, bytes, target.string(), bench.log))};
  }
  if (!set.overridden.empty())
    bench.warn("the true cases' own files are overridden by " + set.overrides());
  const bool is_ours = request.target.empty() && is_shipped_set(request.truth);
  if (!is_ours && !set.weighting().empty()) bench.log("note: " + set.weighting());
  return set;
}

}  // namespace efs
