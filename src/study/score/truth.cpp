#include "study/score/truth.hpp"

#include "base/build_info.hpp"
#include "io/plot/pictures.hpp"
#include "io/results/run_folder.hpp"
#include "study/score/test_sets.hpp"
#include "study/score/true_tables.hpp"

namespace efs {
namespace {

constexpr std::size_t most_true_cases = 200;

Log warnings_to(Workbench& bench) {
  return [&bench](const std::string& warning) { bench.warn(warning); };
}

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
    load_tables(place, files, warnings_to(bench));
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

bool is_of_tables(const Key& key) {
  return key.name.ends_with("columns") ||
         (key.name.ends_with("-unit") && key.group != Group::physics);
}

/// The same flow in other units of length and speed. An eddy viscosity that is the default stays
/// so.
Case in_units(Case c, double length_unit, double velocity_unit) {
  const double L = c.length_unit / length_unit;
  const double U = c.velocity_unit / velocity_unit;
  const std::map<std::string, double> factors{{"L", L}, {"U", U}, {"L/U", L / U}, {"L U", L * U}};
  for (const Key& key : case_keys()) {
    if (const auto* const shapes = std::get_if<Shapes Case::*>(&key.member)) {
      for (std::vector<double>& row : c.**shapes) {
        for (int k = 0; k < count(row); ++k) row[k] *= k < count(row) - 2 ? L : U;
      }
    }
    const bool is_default =
        key.group == Group::averaged && value_text(c, key) == value_text({}, key);
    if (!factors.contains(key.unit) || is_default) continue;
    if (const auto* const number = std::get_if<double Case::*>(&key.member)) {
      c.** number *= factors.at(key.unit);
    } else if (Automatic& value = c.*std::get<Automatic Case::*>(key.member)) {
      *value *= factors.at(key.unit);
    }
  }
  c.length_unit = length_unit;
  c.velocity_unit = velocity_unit;
  return c;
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
    if (is_of_tables(key)) {
      if (is_set && is_shipped_set(request.truth))
        bench.warn(key.name + " has no effect on a set that comes with efs");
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

/// The tables are in the units of `in_tables`, and the true case takes those of its set-up.
TrueCase with_tables(const std::string& name, const Setup& setup, TrueTables tables,
                     const Case& in_tables) {
  const double L = in_tables.length_unit / setup->length_unit;
  for (Vector* lengths : {&tables.line.x, &tables.line.y, &tables.line.error}) *lengths *= L;
  TrueCase truth = with_line(name, setup, tables.line);
  if (auto& flow = tables.flow) {
    flow->points *= L;
    flow->velocity *= in_tables.velocity_unit / setup->velocity_unit;
    within(truth.name + "/mean-flow.csv", [&] { truth.flow.emplace(*flow); });
  }
  if (auto& heat = tables.heat; heat && has_heat(setup)) {
    heat->points *= L;
    within(truth.name + "/mean-heat.csv", [&] { truth.heat.emplace(*heat); });
  }
  return truth;
}

TrueSet read_set(const Request& request, const std::string& closure, Workbench& bench) {
  const Files files = files_of_set(request.truth, bench);
  std::map<Path, Case> own_cases;
  for (const auto& [file, bytes] : files) {
    if (Path(file).filename() == "case.toml")
      apply_case_file(own_cases[Path(file).parent_path()], bytes, file, bench.catalogue);
  }
  const auto differ_in = [&](double Case::*unit) {
    return std::ranges::any_of(own_cases, [&](const auto& one) {
      return one.second.*unit != own_cases.begin()->second.*unit;
    });
  };
  const bool is_mixed = differ_in(&Case::length_unit) || differ_in(&Case::velocity_unit);
  const Case& given = request.given;
  const Log log = is_shipped_set(request.truth) ? silent : bench.log;
  if (is_mixed)
    log("note: the cases have different units, so all are converted to " + Units(given).length +
        " and " + Units(given).speed);

  TrueSet set;
  for (const auto& [place, own] : own_cases) {
    const std::string name =
        absolute(place / "case.toml").lexically_normal().parent_path().filename();
    Case c = as_requested(is_mixed ? in_units(own, given.length_unit, given.velocity_unit) : own,
                          request, set, bench);
    c.closure = closure;
    const Setup setup = within(valid_utf8(name), [&] { return bench.setup(c); });
    if (is_mixed) c = in_units(c, own.length_unit, own.velocity_unit);
    const TrueTables tables = read_tables(c, place, files, log, warnings_to(bench));
    if (tables.heat && !has_heat(c))
      bench.warn(valid_utf8(name) +
                 " has a mean-heat.csv, but no thermal-diffusivity to predict it with");
    set.cases.push_back(with_tables(name, setup, tables, c));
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
    set.cases = {with_line(
        target.stem().string(), setup,
        read_line(request.given, bytes, target.string(), {bench.log, warnings_to(bench)}))};
  }
  if (request.task == Task::fit) refuse_test_cases(set.cases);
  if (!set.overridden.empty())
    bench.warn("the true cases' own files are overridden by " + set.overrides());
  const bool is_ours = request.target.empty() && is_shipped_set(request.truth);
  if (!is_ours && !set.weighting().empty()) bench.log("note: " + set.weighting());
  return set;
}

}  // namespace efs
