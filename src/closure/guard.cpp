#include "closure/guard.hpp"

#include <memory>

#include "numerics/text.hpp"

namespace efs {
namespace {

struct Diagnosis {
  std::string message;
  bool is_bad_input;
};

/// Of the exception that is being handled.
Diagnosis diagnosis(const ClosureModel& model) {
  const std::string start = "the closure '" + model.name + "' ";
  try {
    throw;
  } catch (const std::bad_function_call&) {
    if (model.needs_statistics) return {start + "called an empty function", false};
    return {start + "reads in.mean, which is empty; set .needs_statistics = true", true};
  } catch (const std::out_of_range& error) {
    if (std::string(error.what()).find("map") == std::string::npos) {
      return {start + "threw: " + error.what(), false};
    }
    std::vector<std::string> names;
    names.reserve(model.parameters.size());
    for (const Parameter& parameter : model.parameters) names.push_back(parameter.name);
    return {start + "asks for a parameter that it does not have; check the spelling in " +
                "in.parameters.at(...), or add it to .parameters, which holds " +
                (names.empty() ? "none" : joined(names, ", ")),
            true};
  } catch (const BadInput& error) {
    return {start + "refuses: " + error.what(), true};
  } catch (const std::exception& error) {
    return {start + "threw: " + error.what(), false};
  } catch (...) {
    return {start + "threw something that is no std::exception", false};
  }
}

}  // namespace

Closure guarded_closure(const ClosureModel& model, const ClosureInput& input) {
  // A closure may keep a reference to its input, so its functions keep that alive.
  const auto kept = std::make_shared<const std::pair<ClosureModel, ClosureInput>>(model, input);
  Closure closure;
  try {
    closure = kept->first.make(kept->second);
  } catch (...) {
    const auto [message, is_bad_input] = diagnosis(model);
    if (is_bad_input) throw BadInput(message);
    throw ClosureFailure(message);
  }
  const auto guard = [&kept](auto& function) {
    if (!function) return;
    function = [kept, inner = function](const auto&... arguments) {
      try {
        return inner(arguments...);
      } catch (...) {
        throw ClosureFailure(diagnosis(kept->first).message);
      }
    };
  };
  guard(closure.b);
  guard(closure.a);
  guard(closure.traction);
  guard(closure.stress);
  return closure;
}

}  // namespace efs
