#include "io/tables/choose_units.hpp"

namespace efs {
namespace {

/// Units, each with 1 if it was only mentioned for other columns, and else with 0.
using Candidates = std::map<std::string, int>;

bool is_about(const UnitMention& mention, const Source& source) {
  const std::string title = source.title.substr(0, source.title.find_first_of(" _[(/"));
  const std::string name = source.column->name.substr(0, source.column->name.find('_'));
  return std::ranges::any_of(mention.subject, [&](const std::string& word) {
    return word == normal_spelling(title) || word == normal_spelling(name) || word == name + "s";
  });
}

Candidates candidates_for(const Source& source, const std::vector<Source>& sources,
                          std::vector<UnitMention> mentions) {
  for (const Source& other : sources) mentions.push_back({other.unit.name});
  Candidates units{{"", 0}};
  for (const UnitMention& mention : mentions) {
    if (std::isnan(unit_factor(source.column->units, mention.unit))) continue;
    const auto is_named = [&](const Source& one) { return is_about(mention, one); };
    const int objections = !is_named(source) && std::ranges::any_of(sources, is_named) ? 1 : 0;
    int& least = units.try_emplace(mention.unit, objections).first->second;
    least = std::min(least, objections);
  }
  return units;
}

/// Those with one of the `first` units in the first column and one of the `rest` in the others,
/// but for firm units. The possible ones come first, and among them those with fewest objections.
std::vector<UnitChoice> unit_readings(const std::vector<Source>& group, const Candidates& first,
                                      const Candidates& rest,
                                      const std::function<Verdict(const Vector&)>& check) {
  std::vector<UnitChoice> readings;
  for (const auto& of_first : first) {
    for (const auto& of_rest : rest) {
      UnitChoice reading{{}, Vector(count(group))};
      for (int k = 0; k < count(group); ++k) {
        const auto& [unit, objections] = k == 0 ? of_first : of_rest;
        reading.units.push_back(group[k].unit.is_firm ? group[k].unit.name : unit);
        reading.factors[k] = unit_factor(group[k].column->units, reading.units[k]);
        reading.objections += group[k].unit.is_firm ? 0 : objections;
      }
      if (std::ranges::count(readings, reading.units, &UnitChoice::units) > 0) continue;
      const Verdict& verdict = reading.verdict = check(reading.factors);
      const bool is_mixed = !reading.factors.isConstant(reading.factors[0]);
      // A doubt outweighs two of the lesser objections.
      reading.objections +=
          (verdict.doubt.empty() ? 0 : 3) + (verdict.is_narrow ? 1 : 0) + (is_mixed ? 1 : 0);
      readings.push_back(reading);
    }
  }
  std::ranges::stable_sort(readings, {}, [](const UnitChoice& reading) {
    return reading.verdict.fault.empty() ? reading.objections : std::numeric_limits<int>::max();
  });
  return readings;
}

/// The whole flag that gives this reading.
std::string flag_for(const UnitChoice& reading, const std::vector<Source>& group,
                     std::map<std::string, std::string> given) {
  const Column& first = *group[0].column;
  const std::string all = first.is_length() ? "lengths" : first.is_speed() ? "speeds" : "";
  const bool is_for_all =
      !all.empty() && reading.factors.isConstant(reading.factors[0]) && !reading.units[0].empty() &&
      std::ranges::none_of(group, [](const Source& source) { return source.unit.is_firm; });
  for (int k = 0; k < count(group); ++k)
    given[is_for_all ? all : group[k].column->name] =
        reading.units[k].empty() ? "scaled" : reading.units[k];
  Fields parts;
  parts.reserve(given.size());
  for (const auto& [name, unit] : given)
    parts.push_back(name == "lengths" || name == "speeds" ? unit : joined({name, unit}, "="));
  return "--table-unit " + joined(parts, ",");
}

}  // namespace

UnitChoice choose_units(const std::vector<Source>& sources, const std::vector<int>& places,
                        const std::vector<UnitMention>& mentions,
                        const std::map<std::string, std::string>& given,
                        const std::function<Verdict(const Vector&)>& check) {
  std::vector<Source> group;
  group.reserve(places.size());
  for (const int k : places) group.push_back(sources[k]);
  const std::vector<UnitChoice> readings =
      unit_readings(group, candidates_for(group[0], sources, mentions),
                    candidates_for(group.back(), sources, mentions), check);
  const UnitChoice& best = readings[0];
  for (const UnitChoice& other : readings) {
    if (!(other.verdict.fault + other.verdict.doubt).empty() || other.objections > best.objections)
      break;
    if (other.factors.isApprox(best.factors)) continue;
    throw BadInput("two readings of its units fit the case; choose " +
                   flag_for(best, group, given) + " or " + flag_for(other, group, given));
  }
  if (best.verdict.fault.empty()) return best;

  // The advice is a flag that has passed the check.
  std::vector<Source> open = group;
  for (Source& source : open) source.unit = {};
  const std::string per = group[0].column->is_speed() ? "/s" : "";
  const Candidates usual{{"", 0},         {"m" + per, 0},  {"cm" + per, 0},
                         {"mm" + per, 0}, {"um" + per, 0}, {"in" + per, 1}};
  const UnitChoice cure = unit_readings(open, usual, usual, check)[0];
  throw BadInput(
      best.verdict.fault +
      ((cure.verdict.fault + cure.verdict.doubt).empty()
           ? "; it would fit with " + flag_for(cure, group, given)
           : "; no usual unit mends that. If it has another, give it as in --table-unit 0.05mm" +
                 per));
}

std::string unit_of_errors(const Source& errors, const Source& values,
                           const std::vector<UnitMention>& mentions) {
  const UnitFactors& units = errors.column->units;
  const ColumnUnit& own = errors.unit;
  for (const UnitMention& mention : mentions) {
    if (!own.is_firm && is_about(mention, errors) && !std::isnan(unit_factor(units, mention.unit)))
      return mention.unit;
  }
  // Only a flag can have given the size of a pixel, and it has done so for the values.
  const bool has_pixel_size = values.unit.is_firm && !is_unit(values.unit.stated, units);
  const bool shares_unit = own.name == values.unit.stated ||
                           (is_pixel(own.name) && (has_pixel_size || is_pixel(values.unit.stated)));
  return !own.is_firm || shares_unit ? values.unit.name : own.name;
}

}  // namespace efs
