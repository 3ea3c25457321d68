#include "study/steady/workbench.hpp"

#include "io/case/keys.hpp"
#include "study/steady/surface_measures.hpp"

namespace efs {
namespace {

/// Each gas pocket's pressure gets the constant that balances the normal stress on average.
NodalFields balanced_fields(const Iterate& iterate, const std::vector<NamedField>& transported) {
  const Flow flow = iterate.flow();
  const Vector mean = normal_stress_imbalance(flow, iterate.control) - iterate.chi;
  NodalFields fields(flow);
  for (int node = 0; node < count(fields.region); ++node) {
    if (fields.region[node] > 0) {
      fields.pressure[node] -= mean[fields.region[node] == 1 ? 0 : count(mean) - 1];
    }
  }
  for (const NamedField& field : transported) {
    fields.transported.emplace_back(
        field.name, (fields.region.array() == 0).select(field.at(fields.points), 0));
  }
  return fields;
}

/// The key's value in the base case's units of length and speed.
double in_base_units(const Case& c, const Key& key) {
  const double L = c.length_unit / Case{}.length_unit;
  const double U = c.velocity_unit / Case{}.velocity_unit;
  const std::map<std::string, double> factors{{"L", L}, {"U", U}, {"L/U", L / U}, {"L U", L * U}};
  return c.*std::get<double Case::*>(key.member) *
         (factors.contains(key.unit) ? factors.at(key.unit) : 1);
}

}  // namespace

Workbench::Workbench(Catalogue closures, const Path& cache, int threads, const Log& progress)
    : catalogue(std::move(closures)), runs{cache, progress}, workers(threads), log(progress) {}

Setup Workbench::setup(const Case& c) { return checked({c, find_closure(catalogue, c.closure)}); }

Setup Workbench::checked(Setup setup) {
  if (setup.closure().needs_statistics) {
    check_problem({setup, {}});
    runs.check(setup);
    return setup;
  }
  try {
    check_problem({setup, closure_after(setup)});
  } catch (const Failure&) {  // the closure threw: this case's result, and no fault of the request
  }
  return setup;
}

Setup Workbench::with_closure(const Setup& c, const std::string& name) {
  Case other = c.typed();
  other.closure = name;
  return setup(other);
}

Closure Workbench::closure_after(const Setup& c, const std::optional<SteadySolution>& last) {
  ClosureInput input = c.input();
  input.last = last;
  if (c.closure().needs_statistics) input.mean = smooth_fields(c, Averages(runs.statistics(c)));
  return make_closure(c.closure(), input);
}

Closure Workbench::closure(const Setup& c) {
  if (!c.closure().needs_solution) return closure_after(c);
  if (!surface(c).converged()) throw Failure(surface(c).ending.cause);
  return surface(c).closure;
}

Result Workbench::solve(const Setup& c, const IterationObserver& observer) {
  Result result{{Solution{.surface = initial_guess(c), .method = c->method}}};
  result.ending = ending_of([&] {
    const ShapeProblem first{c, closure_after(c)};
    const auto make = [&](const SteadySolution& last) { return closure_after(c, last); };
    result = {c.closure().needs_solution ? solve_in_passes(first, make, observer)
                                         : SolutionWithFields{find_surface(first, observer)}};
    return result.ending;
  });
  if (result.last) try {
      result.flow = std::make_shared<SteadyFlow>(balanced_fields(*result.last, result.fields));
      result.warning = unresolved_load(*result.last);
    } catch (const Failure&) {  // it need not be defined at the nodes, which no solver asks for
    }
  return result;
}

const Result& Workbench::surface(const Setup& c) {
  const std::string key =
      run_parameters(c.typed()) + case_text(c.typed(), {Group::averaged, Group::heat});
  return surfaces_.get(key, [this, c] {
    Result result = solve(c);
    result.last.reset();
    warn(result.warning);
    log("Surface with closure " + c.closure().name + ", by " + spelled(result.method) + ": " +
        (result.converged() ? std::to_string(result.iterations()) + " iterations"
                            : result.ending.cause));
    return result;
  });
}

void Workbench::warn(const std::string& warning) {
  const std::lock_guard lock(warning_mutex_);
  if (!warning.empty() && warned_.insert(warning).second) log("warning: " + warning);
}

Closure closure_from(const Setup& c, const Averages& mean) {
  ClosureInput input = c.input();
  input.mean = smooth_fields(c, mean);
  return make_closure(c.closure(), input);
}

std::string beyond_fitted_ranges(const std::vector<Setup>& cases) {
  constexpr double round_off = 1e-12;  // of the change of units
  const ClosureModel& closure = cases[0].closure();
  std::vector<std::string> beyond;
  for (const FittedRange& range : closure.fitted_ranges) {
    const Key& key = *find_key(normal_spelling(range.key));
    const auto is_outside = [&](const Setup& c) {
      const double value = in_base_units(c.typed(), key);
      return std::abs(value - std::clamp(value, range.least, range.most)) >
             round_off * std::abs(value);
    };
    if (std::ranges::none_of(cases, is_outside)) continue;
    beyond.push_back(
        key.name + " (fitted " +
        (range.least == range.most ? "at " : "from " + short_text(range.least) + " to ") +
        short_text(range.most) + ")");
  }
  if (beyond.empty()) return {};
  return "the closure " + closure.name + " is used outside the ranges of its fit, in " +
         joined(beyond, ", ");
}

}  // namespace efs
