#include "io/case/closure_names.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "io/case/keys.hpp"

namespace efs {

/// The name of the file of each built-in closure. The build writes this function.
std::vector<std::string> closure_files();

namespace {

/// What is wrong with the model, and the cure; empty if nothing is.
std::string fault_of(const ClosureModel& model) {
  const auto is_usable = [](const std::string& name) {
    return !name.empty() && name[0] != '-' &&
           name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string::npos;
  };
  const std::string rule = "use letters, digits, hyphens and underscores";
  if (!is_usable(model.name)) return "its name cannot be typed as a value; " + rule;
  if (!model.make) return "it has no function; set .make";
  for (const Parameter& parameter : model.parameters) {
    const std::string name = normal_spelling(parameter.name);
    if (!is_usable(name)) return "its parameter '" + parameter.name + "' cannot be a flag; " + rule;
    if (is_reserved(name)) {
      return joined({"efs has a key or flag '", name,
                     "' of its own; rename that parameter, say to '", model.name, "-", name, "'"},
                    "");
    }
  }
  for (const FittedRange& range : model.fitted_ranges) {
    const Key* const key = find_key(normal_spelling(range.key));
    if (key == nullptr || !std::holds_alternative<double Case::*>(key->member))
      return "its .fitted_ranges name '" + range.key + "', which is no numeric key of a case";
  }
  return {};
}

/// With the names in normal spelling, and a refusal in place of each ill-formed closure.
Catalogue usable_catalogue(Catalogue all) {
  for (ClosureModel& model : all) model.name = normal_spelling(model.name);
  for (ClosureModel& model : all) {
    if (std::ranges::count(all, model.name, &ClosureModel::name) > 1) {
      throw BadInput("two closures are named '" + model.name + "'; change the .name of one");
    }
    const std::string fault = fault_of(model);
    if (fault.empty()) continue;
    model = {.name = model.name,
             .summary = "unusable: " + fault,
             .make = [fault](const ClosureInput&) -> Closure { throw BadInput(fault); }};
  }
  return all;
}

}  // namespace

Catalogue catalogue_with(const std::vector<ClosureModel>& more) {
  Catalogue all = built_in_closures();
  all.insert(all.end(), more.begin(), more.end());
  // Users may have taken these names before efs did, so theirs win over those of our files.
  const auto name_of = [](const ClosureModel& model) { return normal_spelling(model.name); };
  const std::array newer{"rain",   "mixing-length", "data-load", "one-equation",
                         "splash", "weld",          "data-layer"};
  const std::vector<std::string> files = closure_files();
  for (int k = static_cast<int>(files.size()) - 1; k >= 0; --k) {
    const std::string name = normal_spelling(files[k]);
    const bool is_ours = name == name_of(all[k]) && std::ranges::count(newer, name) > 0;
    if (is_ours && std::ranges::count(all, name, name_of) > 1) all.erase(all.begin() + k);
  }
  return usable_catalogue(all);
}

Catalogue catalogue_for(const ClosureModel& closure) {
  Catalogue all = catalogue_with({});
  std::erase_if(all,
                [&](const ClosureModel& one) { return one.name == normal_spelling(closure.name); });
  all.push_back(closure);
  return usable_catalogue(all);
}

}  // namespace efs
