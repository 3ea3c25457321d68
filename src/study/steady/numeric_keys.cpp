#include "study/steady/numeric_keys.hpp"

#include "io/case/keys.hpp"

namespace efs {
namespace {

constexpr int most_keys = 100;
constexpr double slight_change = 1e-3;  // of a value, to see how it acts on a rule

NumericKey numeric_key(const std::string& name, const Setup& c) {
  std::vector<std::string> names;
  for (const Parameter& own : c.closure().parameters) {
    if (names.emplace_back(normal_spelling(own.name)) == name)
      return {name, c.input().parameters.at(own.name), own.least, own.most, own.value, false};
  }
  const Key* const key = find_key(name);
  const auto shapes_solution = [](const Key& k) {
    return k.group == Group::physics || k.group == Group::averaged || k.group == Group::heat;
  };
  if (key == nullptr) {
    for (const Key& known : case_keys()) {
      if (shapes_solution(known)) names.push_back(known.name);
    }
    throw BadInput("neither efs nor the closure " + c.closure().name +
                   " has that key; did you mean " + nearest_spelling(name, names) +
                   ", or another --closure?");
  }

  const auto [least, most] = key->bounds;
  const Problem base = resolved({});
  if (name == "flow-rate") return {name, c->flow_rate, least, most, base.flow_rate, true};
  if (name == "inlet-half-width")
    return {name, c->inlet_half_width, least, most, base.inlet_half_width, true};
  const auto* const member = std::get_if<double Case::*>(&key->member);
  if (member == nullptr || !shapes_solution(*key))
    throw BadInput("it is not one of the numbers that shape the steady solution");
  const bool is_passive = key->group == Group::heat;
  if (is_passive && !has_heat(c))
    throw BadInput("it has no effect, as the case has no temperature; set thermal-diffusivity");
  const bool is_physical = key->group == Group::physics;
  const bool changes_run = is_physical && c.closure().needs_statistics;
  if (changes_run && !c.typed().statistics.empty()) {
    throw BadInput(
        "it changes the unsteady run, but " + c.typed().statistics +
        " holds the statistics of only one; leave out --statistics, and efs makes the runs");
  }
  return {name,        c.typed().**member, least, most, Case{}.**member, is_physical || is_passive,
          changes_run, is_passive};
}

Vector rule_slacks(const std::vector<Setup>& cases, const KeyValues& values) {
  std::vector<double> slacks;
  for (const Setup& c : cases) {
    for (const Rule& rule : rules_with(c, values)) slacks.push_back(rule.slack);
  }
  return Vector::Map(slacks.data(), count(slacks));
}

/// The rules, linearised by differences. A step may use up nearly all of a rule's slack, so that it
/// meets a strict rule too.
Inequalities linearised_rules(const std::vector<NumericKey>& keys, const Vector& values,
                              const std::vector<Setup>& cases) {
  constexpr double usable_share = 1 - 1e-4;
  const Vector slack = rule_slacks(cases, named_values(keys, values));
  Matrix gradients(slack.size(), values.size());
  for (int k = 0; k < count(keys); ++k) {
    // A key that is 0 has no size of its own, but enters the rules linearly.
    const double size = values[k] != 0 ? std::abs(values[k]) : cases[0]->width;
    const double step = std::min(slight_change * size, (keys[k].most - keys[k].least) / 2);
    Vector nearby = values;
    nearby[k] += values[k] - step >= keys[k].least ? -step : step;
    gradients.col(k) =
        (rule_slacks(cases, named_values(keys, nearby)) - slack) / (nearby[k] - values[k]);
  }
  return {usable_share * slack, gradients};
}

}  // namespace

std::vector<NumericKey> numeric_keys(const std::vector<std::string>& names, const Setup& c,
                                     const std::string& command) {
  if (names.empty() || count(names) > most_keys)
    throw BadInput(command + ": give from 1 to " + std::to_string(most_keys) + " keys");
  std::vector<NumericKey> keys;
  for (const std::string& typed : names) {
    within(joined({command, typed}, " "), [&] {
      const NumericKey& key = keys.emplace_back(numeric_key(normal_spelling(trimmed(typed)), c));
      if (std::ranges::count(keys, key.name, &NumericKey::name) > 1)
        throw BadInput("it is named twice");
      if (!(key.least < key.most)) throw BadInput("its bounds leave it no room");
    });
  }
  return keys;
}

KeyValues named_values(const std::vector<NumericKey>& keys, const Vector& values) {
  KeyValues named;
  for (int k = 0; k < count(keys); ++k) named[keys[k].name] = values[k];
  return named;
}

LeastSquares problem_in(const std::vector<NumericKey>& keys, const std::vector<Setup>& cases) {
  const int n = count(keys);
  LeastSquares problem{Vector(n), Vector(n), Vector(n)};
  for (int k = 0; k < n; ++k) {
    problem.x[k] = keys[k].value;
    problem.least[k] = keys[k].least;
    problem.most[k] = keys[k].most;
  }
  problem.constraints = [keys, cases](const Vector& x) { return linearised_rules(keys, x, cases); };
  return problem;
}

std::string binding_rule(const std::vector<NumericKey>& keys, const Vector& values, int k,
                         const std::vector<Setup>& cases) {
  for (const double factor : {1 + slight_change, 1 - slight_change}) {
    Vector nearby = values;
    nearby[k] = std::clamp(factor * values[k], keys[k].least, keys[k].most);
    for (const Setup& c : cases) {
      for (const Rule& rule : rules_with(c, named_values(keys, nearby))) {
        if (!rule.holds()) return rule.flags + ": " + rule.text;
      }
    }
  }
  return {};
}

}  // namespace efs
