#include "study/steady/fitted_ranges.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "io/case/keys.hpp"

namespace efs {
namespace {

/// The key's value in the base case's units of length and speed.
double in_base_units(const Case& c, const Key& key) {
  const double L = c.length_unit / Case{}.length_unit;
  const double U = c.velocity_unit / Case{}.velocity_unit;
  const std::map<std::string, double> factors{{"L", L}, {"U", U}, {"L/U", L / U}, {"L U", L * U}};
  return c.*std::get<double Case::*>(key.member) *
         (factors.contains(key.unit) ? factors.at(key.unit) : 1);
}

}  // namespace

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
