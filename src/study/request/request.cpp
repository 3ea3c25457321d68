#include "study/request/request.hpp"

#include "io/tables/records.hpp"
#include "io/tables/table_flags.hpp"

namespace efs {
namespace {

/// The default mesh for a set of cases. Its error is far below that of a true line.
constexpr int scoring_triangles = 1500;

/// A closure's parameter may have had an option's name before efs took it, and then keeps it. But
/// what is no number can only be meant for the option.
std::optional<Option> option_named(const std::string& name, const std::string& value, Task task,
                                   const Catalogue& closures) {
  for (const Option& option : options()) {
    if (option.name != name) continue;
    const bool is_hidden =
        std::ranges::count(closure_parameters(closures), name, &Parameter::name) > 0;
    if (!is_hidden || (std::ranges::count(option.tasks, task) > 0 && !is_number(value)))
      return option;
  }
  return std::nullopt;
}

/// The items are parted by spaces, or by a comma before a name. A comma before a number belongs to
/// a probe.
std::vector<std::string> list_items(std::string text) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == ',' && text.find_first_of("0123456789+-.", k) != k + 1) text[k] = ' ';
  }
  std::vector<std::string> items = split(text, ' ');
  std::erase(items, "");
  return items;
}

/// The two sides of the sign. `form` shows the user what was expected.
std::pair<std::string, std::string> sides_of(const std::string& text, char sign, const char* form) {
  const std::vector<std::string> sides = split(text, sign);
  if (sides.size() != 2 || sides[0].empty())
    throw BadInput("'" + text + "' is not of the form " + form);
  return {sides[0], sides[1]};
}

/// A goal or an objective may name a probe, which is then made.
std::string with_its_probe(Request& request, const std::string& measure) {
  if (measure.find('@') != std::string::npos &&
      std::ranges::count(request.probes, measure, &Probe::name) == 0)
    request.probes.emplace_back(measure);
  return measure;
}

void add_item(Request& request, const std::string& option, const std::string& item) {
  DesignAims& aims = request.aims;
  if (option == "probe") {
    with_its_probe(request, Probe(item).name);
  } else if (option == "goal") {
    const auto [measure, value] = sides_of(item, '=', "MEASURE=VALUE");
    if (std::ranges::count(aims.goals, measure, &Goal::measure) > 0)
      throw BadInput(measure + " has two goals");
    aims.goals.push_back({with_its_probe(request, measure), parse_number(value)});
  } else if (option == "range") {
    const auto [key, ends] = sides_of(item, '=', "KEY=LEAST:MOST");
    const auto [least, most] = sides_of(ends, ':', "LEAST:MOST");
    const Bounds range{parse_number(least), parse_number(most)};
    if (!(range.least < range.most))
      throw BadInput("the range of " + key + " is empty: its first number must be the smaller");
    if (!aims.ranges.emplace(normal_spelling(key), range).second)
      throw BadInput(key + " has two ranges");
  } else {
    if (!aims.objective.empty()) throw BadInput("only one measure can be minimised or maximised");
    aims.objective = with_its_probe(request, item);
    aims.maximise = option == "maximise";
  }
}

void set_option(Request& request, const Option& option, const std::string& value) {
  if (std::ranges::count(option.tasks, request.task) == 0)
    throw BadInput("it has no meaning here. " + option.meaning);
  if (option.is_list) {
    for (const std::string& item : list_items(value)) add_item(request, option.name, item);
  }
  if (option.name == "target") request.target = value;
  if (option.name == "truth") request.truth = value;
  if (option.name == "sensitivity") request.sensitivity = value;
  if (option.name == "flow-weight") request.flow_weight = parse_number(value);
  if (request.flow_weight < 0) throw BadInput("it must not be negative");
}

}  // namespace

bool solves_many_times(Task task) {
  using enum Task;
  return std::ranges::count(std::array{figure, compare, sweep, budget, score, fit, design}, task) >
         0;
}

std::vector<Option> options() {
  return {
      {"target", {Task::fit}, "For fit: one line to fit to, with the columns x and y; else a set"},
      {"truth",
       {Task::fit, Task::score},
       "For score and fit: a folder of true cases, or viscous; for score also test or "
       "viscous-test. "
       "Without it, the water-like set that comes with efs"},
      {"sensitivity",
       {Task::solve},
       "For solve: KEY,KEY adds the derivatives of the surface and of the measures by these keys"},
      {"flow-weight",
       {Task::fit},
       "For fit: the distance, in L, that counts as much as a flow error of 1 (default 0)"},
      {"probe",
       {Task::solve, Task::sweep, Task::simulate, Task::design},
       "For solve, sweep, simulate and design: one more measure, QUANTITY@X,Y, which is u, v, p or "
       "a field at that point",
       true},
      {"goal", {Task::design}, "For design: MEASURE=VALUE, a value to meet", true},
      {"range", {Task::design}, "For design: KEY=LEAST:MOST, the values that a key may take", true},
      {"minimise",
       {Task::design},
       "For design: a measure to make as small as the goals allow",
       true},
      {"maximise",
       {Task::design},
       "For design: a measure to make as large as the goals allow",
       true}};
}

Case default_case(Task task, bool quick, bool has_target) {
  Case c;
  if (solves_many_times(task)) c.method = Method::gauss_newton;
  if ((task == Task::score || task == Task::fit) && !has_target) c.triangles = scoring_triangles;
  if (!quick) return c;
  c.triangles = 600;
  c.tolerance = 1e-8;
  c.max_iterations = 30;
  c.cells = 40;
  c.periods = 3;
  c.spin_up = 1;
  return c;
}

Request make_request(const Asked& asked, const Catalogue& closures) {
  Request request{
      .task = asked.task, .case_file = asked.case_file, .against_run = asked.against_run};
  Settings keys;
  for (const auto& setting : asked.settings) {
    const auto option =
        option_named(normal_spelling(setting.first), setting.second, asked.task, closures);
    if (option) {
      within(asked.prefix + setting.first, [&] { set_option(request, *option, setting.second); });
    } else {
      keys.insert(setting);
    }
  }

  Case& c = request.given = default_case(asked.task, asked.quick, !request.target.empty());
  if (const Path& file = asked.case_file; !file.empty()) {
    const std::string text = read_file(file, largest_case_file);
    request.file_is_empty = apply_case_file(c, text, file.string(), closures) == 0;
    if (!c.statistics.empty()) c.statistics = (file.parent_path() / c.statistics).string();
  }
  const std::string from_file = case_text(c);
  for (const auto& setting : keys) {
    within(asked.prefix + setting.first, [&] {
      if (!request.flagged.insert(normal_spelling(setting.first)).second)
        throw BadInput("it is given twice, in two spellings");
      set_key(c, setting.first, setting.second, closures);
    });
  }
  check_table_keys(c);
  request.file_says_all = !asked.case_file.empty() && case_text(c) == from_file;
  if (!c.statistics.empty()) c.statistics = absolute(Path(c.statistics)).string();
  return request;
}

}  // namespace efs
