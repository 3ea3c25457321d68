#include "study/design/design.hpp"

#include "io/case/checks.hpp"
#include "numerics/minimise.hpp"
#include "study/steady/solve.hpp"

namespace efs {
namespace {

// Each goal and the objective is divided by its variation: how much the keys change it, to first
// order, if each moves by its span. So no tolerance depends on units. These are shares of that.
constexpr double negligible_error = 5e-4;  // a change that is too small to matter
constexpr double goal_tolerance = 5e-3;    // a goal is met; a new mesh can move a measure this much

/// The keys within their ranges.
std::vector<NumericKey> keys_in_ranges(const std::vector<std::string>& names, const Setup& c,
                                       std::map<std::string, Bounds> ranges, Workbench& bench) {
  std::vector<NumericKey> keys = numeric_keys(names, c, "design");
  for (NumericKey& key : keys) {
    const auto range = ranges.extract(key.name);
    if (range.empty()) continue;
    const std::string own = "from " + short_text(key.least) + " to " + short_text(key.most);
    key.least = std::max(key.least, range.mapped().least);
    key.most = std::min(key.most, range.mapped().most);
    if (!(key.least < key.most))
      throw BadInput(
          joined({"--range: the range of", key.name, "is empty within its bounds,", own}, " "));
    const double start = std::clamp(key.value, key.least, key.most);
    if (std::exchange(key.value, start) != start)
      bench.log("note: " + key.name + " starts at " + short_text(start) + ", within its range");
  }
  if (!ranges.empty())
    throw BadInput("--range: " + ranges.begin()->first + " is not one of the keys to design");
  return keys;
}

/// Refuses a measure that this case does not have.
void check_aims(const Request& request, const Setup& c, Workbench& bench) {
  std::vector<std::string> known = measure_names(bench.field_names(c), request.probes);
  std::erase(known, has_column(c) ? "crater_depth" : "neck_half_width");
  const auto require_known = [&](const std::string& name) {
    if (std::ranges::count(known, name) > 0) return;
    throw BadInput("design: this case has no measure '" + name + "'; it has " +
                   joined(known, ", ") + ", and probes such as u@0.5,1" +
                   (name.ends_with("_T") ? ". For a temperature, set thermal-diffusivity" : ""));
  };
  for (const Goal& goal : request.aims.goals) require_known(goal.measure);
  if (!request.aims.objective.empty()) require_known(request.aims.objective);
}

/// How far a key may be expected to move: over its range, or by its own size if that is less.
double span_of(const NumericKey& key) {
  const double range = key.most - key.least;
  const bool has_one_sign = key.least >= 0 || key.most <= 0;
  const double size = std::abs(key.value != 0 ? key.value : key.default_value);
  constexpr double unbounded = 1e11;  // the keys' own limits are beyond this
  if (range >= unbounded) return size != 0 ? size : 1;
  return has_one_sign && key.value != 0 ? std::min(range, size) : range;
}

class DesignSearch {
 public:
  /// `trials` must have its best one. Refuses a key, a goal or an objective that has no effect.
  DesignSearch(DesignTrials& trials, const std::vector<NumericKey>& keys, const DesignAims& aims)
      : trials_(trials),
        keys_(keys),
        goals_(count(aims.goals)),
        spans_(keys.size()),
        wanted_(Vector::Zero(trials.best->outputs.size())) {
    constexpr double noise = 1e-6;  // of a measure: what round-off leaves in a derivative × a span
    std::ranges::transform(keys, spans_.begin(), span_of);
    std::ranges::transform(aims.goals, wanted_.begin(), &Goal::value);
    const Matrix effects = trials.jacobian(*trials.best).cwiseAbs() * spans_.asDiagonal();
    const Vector sizes = trials.best->outputs.cwiseAbs().cwiseMax(wanted_.cwiseAbs());
    const Eigen::ArrayXX<bool> acts = (effects.colwise() - noise * sizes).array() > 0;
    for (int k = 0; k < count(keys); ++k) {
      if (acts.col(k).any()) continue;
      throw BadInput("design " + keys[k].name + ": at " + short_text(keys[k].value) +
                     " it has no effect on what is aimed at; leave it out, or start elsewhere");
    }
    for (int i = 0; i < count(sizes); ++i) {
      if (acts.row(i).any()) continue;
      throw BadInput("design: none of the keys has an effect on " +
                     (i < goals_ ? aims.goals[i].measure : "the objective"));
    }
    variations_ = effects.rowwise().sum();
    // A vast range must not make a goal's tolerance vast.
    for (int i = 0; i < goals_; ++i) {
      if (sizes[i] > 0) variations_[i] = std::min(variations_[i], 2 * sizes[i]);
    }
  }

  /// Returns whether the objective, if there is one, is at its minimum.
  bool run() {
    if (count(wanted_) == goals_) {
      minimise_with(0);
      return true;
    }
    // The goals are an exact penalty only if the objective weighs little enough. If it has pulled
    // the design off goals that can be met, it is given less weight.
    for (const double weight : {0.1, 0.01, 0.001}) {
      const bool has_converged = minimise_with(weight);
      const double pulled_off = largest_error();
      if (pulled_off > negligible_error) minimise_with(0);
      if (pulled_off <= goal_tolerance || largest_error() > goal_tolerance) return has_converged;
    }
    return false;
  }

  [[nodiscard]] bool meets(int goal) const { return std::abs(errors()[goal]) <= goal_tolerance; }

 private:
  [[nodiscard]] Vector errors() const {
    return (trials_.best->outputs - wanted_).cwiseQuotient(variations_).head(goals_);
  }
  [[nodiscard]] double largest_error() const {
    return goals_ > 0 ? errors().lpNorm<Eigen::Infinity>() : 0;
  }

  /// From the best trial, with the objective at that weight, or without it.
  bool minimise_with(double weight) {
    constexpr double slight =
        1e-3;  // without an objective, the Hessian only picks the shortest step
    const int rows = goals_ + (weight > 0 ? 1 : 0);
    Vector scale = variations_.cwiseInverse().head(rows);
    scale.tail(rows - goals_) *= weight;

    LeastSquares problem = problem_in(keys_, {trials_.best->setup});
    problem.x = trials_.best->values;
    if (goals_ > 0) problem.group_starts.push_back(goals_);
    // Near its minimum the objective is flat, so a smaller gain still counts.
    problem.resolution = negligible_error * (weight > 0 ? weight / 10 : 1);
    // With this first Hessian, the first step can cross the ranges.
    problem.hessian =
        (weight > 0 ? weight / 4 : slight) * Matrix(spans_.cwiseAbs2().cwiseInverse().asDiagonal());

    const auto residuals = [&](const Vector& values) -> Evaluation {
      const std::shared_ptr<DesignTrial> trial = trials_.solve(values);
      if (!trial) return {};
      return {scale.cwiseProduct((trial->outputs - wanted_).head(rows)), [&, trial]() -> Matrix {
                return scale.asDiagonal() * trials_.jacobian(*trial).topRows(rows);
              }};
    };
    const auto keep_best = [&] {
      if (trials_.latest->values == problem.x) trials_.best = trials_.latest;
    };
    const bool has_converged =
        minimise(problem, residuals, {.coordinate_search = false, .after_step = keep_best});
    if (!has_converged && problem.iterations == most_minimise_iterations) {
      throw Failure("the search was still going on after " + std::to_string(problem.iterations) +
                    " steps, and can go on from its case.toml");
    }
    return has_converged;
  }

  DesignTrials& trials_;
  const std::vector<NumericKey>& keys_;
  int goals_;
  Vector spans_;
  Vector wanted_;  // the goals, and 0 for the objective
  Vector variations_;
};

/// What keeps a design from coming nearer to its goals.
std::string obstacles(const std::vector<NumericKey>& keys, const DesignTrials& trials) {
  const DesignTrial& best = *trials.best;
  std::vector<std::string> found;
  for (int k = 0; k < count(keys); ++k) {
    const double value = best.values[k];
    const std::string start = keys[k].name + " is stopped at " + short_text(value) + " by ";
    const std::string rule = binding_rule(keys, best.values, k, {best.setup});
    if (value == keys[k].least) found.push_back(start + "its lower bound");
    if (value == keys[k].most) found.push_back(start + "its upper bound");
    if (!rule.empty()) found.push_back(joined({start, "the rule (", rule, ")"}, ""));
  }
  const std::string& last_failure = trials.history.back().failure;
  if (!last_failure.empty()) found.push_back("the next values fail: " + last_failure);
  if (!found.empty()) return joined(found, ", and ");
  return "no small change of the keys comes nearer; start from other values, or add a key";
}

}  // namespace

Design design_request(const Request& request, const std::vector<std::string>& keys,
                      Workbench& bench, Objective objective) {
  const DesignAims& aims = request.aims;
  if (objective && !aims.objective.empty())
    throw BadInput("design: give an objective as a function or as a measure, but not both");
  if (!aims.objective.empty()) {
    objective = [&](const Setup& c, const Result& result) {
      return (aims.maximise ? -1 : 1) * measures_of(c, result, request.probes)[aims.objective];
    };
  }
  if (aims.goals.empty() && !objective)
    throw BadInput("design needs a --goal MEASURE=VALUE, or --minimise or --maximise MEASURE");

  const Setup given = bench.setup(request.given);
  warn_of_idle_keys(request, {given.closure().name}, bench);
  check_probes(request.probes, given, bench.field_names(given));
  check_aims(request, given, bench);
  const std::vector<NumericKey> unknowns = keys_in_ranges(keys, given, aims.ranges, bench);
  const Vector start = problem_in(unknowns, {}).x;
  const Setup first = bench.checked(changed(given, named_values(unknowns, start)));
  if (request.against_run) check_unsteady(averaging_run(first.typed()));
  if (objective && count(aims.goals) >= count(keys))
    bench.warn("there are no more keys than goals, so no freedom is left for the objective");

  const Stopwatch clock;
  DesignTrials trials(bench, request, first, unknowns, objective);
  trials.best = trials.solve(start);
  if (!trials.best) {
    const DesignRecord& record = trials.history.back();
    if (!record.measures.names.empty()) throw BadInput("design: at the start, " + record.failure);
    throw Failure("the first values have no surface, so start from others: " + record.failure);
  }
  Design design{.keys = {}, .before = *trials.best, .after = *trials.best};
  std::ranges::transform(unknowns, std::back_inserter(design.keys), &NumericKey::name);
  design.one_solve_seconds = clock.seconds();

  try {
    DesignSearch search(trials, unknowns, aims);
    const bool is_optimal = search.run();
    std::vector<std::string> missed;
    for (int i = 0; i < count(aims.goals); ++i) {
      if (search.meets(i)) continue;
      missed.push_back(joined({aims.goals[i].measure, "is", short_text(trials.best->outputs[i]),
                               "and not", short_text(aims.goals[i].value)},
                              " "));
    }
    if (!missed.empty()) {
      design.failure = "the goal cannot be reached: in the nearest design, " +
                       joined(missed, ", ") + ", as " + obstacles(unknowns, trials);
    } else if (!is_optimal) {
      bench.warn("the objective may not be at its best, as no step that was tried improves it");
    }
  } catch (const Failure& failure) {
    design.failure = failure.what() + std::string("; this is the best design so far");
  }
  design.after = *trials.best;
  design.history = trials.history;
  design.seconds = clock.seconds();
  bench.warn(design.after.result.warning);
  bench.warn(beyond_fitted_ranges({design.after.setup}));
  bench.warn(probes_in_the_gas(design.after.result.surface, request.probes));
  return design;
}

}  // namespace efs
