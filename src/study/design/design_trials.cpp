#include "study/design/design_trials.hpp"

namespace efs {

DesignTrials::DesignTrials(Workbench& bench, const Request& request, Setup first,
                           std::vector<NumericKey> keys, Objective objective)
    : bench_(bench),
      request_(request),
      first_(std::move(first)),
      keys_(std::move(keys)),
      objective_(std::move(objective)) {}

Vector DesignTrials::outputs(const Setup& c, const Result& result) const {
  const std::vector<Goal>& goals = request_.aims.goals;
  const Measures measures = measures_of(c, result, request_.probes);
  Vector values(count(goals) + (objective_ ? 1 : 0));
  for (int k = 0; k < count(goals); ++k) values[k] = measures[goals[k].measure];
  if (objective_) values[count(goals)] = objective_(c, result);
  return values;
}

std::shared_ptr<DesignTrial> DesignTrials::solve(const Vector& values) {
  if (best && values == best->values) return best;
  stop_if_interrupted();
  std::optional<Setup> c;
  try {
    c = bench_.checked(changed(first_, named_values(keys_, values)));
  } catch (const BadInput& refusal) {  // a rule that is not linear, or one of the closure's own
    bench_.log(std::string("a trial is refused: ") + refusal.what());
    history.push_back({values, {}, unknown, refusal.what()});
    return nullptr;
  }
  Result result = bench_.solve(*c, {}, best ? &best->result : nullptr);
  if (result.ending.reason == End::interrupted) throw Interrupted();

  DesignRecord& record =
      history.emplace_back(DesignRecord{values, {}, unknown, result.ending.cause});
  std::string line = "solve " + std::to_string(count(history));
  for (int k = 0; k < count(keys_); ++k)
    line += joined({k == 0 ? ": " : ", ", keys_[k].name, " ", short_text(values[k], 5)}, "");
  Vector found;
  if (result.converged()) {
    record.measures = measures_of(*c, result, request_.probes);
    found = outputs(*c, result);
    if (objective_) record.objective = found[count(found) - 1];
    if (!found.allFinite()) record.failure = probes_in_the_gas(result.surface, request_.probes);
    if (!found.allFinite() && record.failure.empty())
      record.failure = "the measure of a goal, or the objective, has no value";
    for (const Goal& goal : request_.aims.goals)
      line += joined({"; ", goal.measure, " ", short_text(record.measures[goal.measure], 5)}, "");
    if (objective_)
      line += "; objective " + short_text((request_.aims.maximise ? -1 : 1) * record.objective, 5);
  }
  bench_.log(record.failure.empty() ? line : line + "; " + record.failure);
  if (!record.failure.empty()) return nullptr;
  return latest = std::make_shared<DesignTrial>(DesignTrial{record, *c, std::move(result), found});
}

const Matrix& DesignTrials::jacobian(DesignTrial& trial) {
  if (trial.jacobian.size() > 0) return trial.jacobian;
  for (int k = 0; k < count(keys_); ++k) keys_[k].value = trial.values[k];
  const Iterate& here = *trial.result.last;
  const Matrix columns = derivatives_of(
      [this](const Setup& c, const Result& result) { return outputs(c, result); }, bench_,
      trial.setup, here, keys_, sensitivities(bench_, trial.setup, here, keys_));
  if (!columns.allFinite()) throw Failure("a goal or the objective has no derivative here");
  return trial.jacobian = columns;
}

}  // namespace efs
