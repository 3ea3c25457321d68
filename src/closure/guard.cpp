#include "closure/guard.hpp"

#include <memory>

#include "base/text.hpp"

namespace efs {
namespace {

struct Diagnosis {
  std::string message;
  bool is_bad_input;
};

/// Explains the exception that is being handled, so it must be called from a catch block.
Diagnosis diagnosis(const ClosureModel& model) {
  const std::string start = "the closure '" + model.name + "' ";
  try {
    throw;
  } catch (const std::bad_function_call&) {
    if (model.needs_statistics) return {start + "called an empty function", false};
    return {start + "reads in.mean, which is empty; set .needs_statistics = true", true};
  } catch (const std::bad_optional_access&) {
    return {start + "reads in.last, which is empty in the first pass, and in every pass without " +
                ".needs_solution = true; test it with if (in.last)",
            true};
  } catch (const std::out_of_range& error) {
    std::string names;
    for (const Parameter& parameter : model.parameters) names += " " + parameter.name;
    return {start + "asks for something that is not there (" + error.what() + "). If that is " +
                "in.parameters.at(...), check the spelling, or add it to .parameters, which holds" +
                (names.empty() ? " none" : names),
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

Closure make_closure(const ClosureModel& model, const ClosureInput& input) {
  // A closure may keep a reference to its input, so its functions keep that alive.
  const auto kept = std::make_shared<const std::pair<ClosureModel, ClosureInput>>(model, input);
  Closure closure;
  try {
    closure = kept->first.make(kept->second);
  } catch (...) {
    const auto [message, is_bad_input] = diagnosis(model);
    if (is_bad_input) throw BadInput(message);
    throw Failure(message);
  }
  const auto guard = [&kept](auto& function) {
    if (!function) return;
    function = [kept, inner = function](const auto&... arguments) {
      try {
        return inner(arguments...);
      } catch (...) {
        throw Failure(diagnosis(kept->first).message);
      }
    };
  };
  guard(closure.b);
  guard(closure.a);
  guard(closure.traction);
  guard(closure.stress);
  guard(closure.force);
  return closure;
}

double rain_half_width(const ClosureModel& model, const ClosureInput& input) {
  double half_width = 0;
  try {
    half_width = model.rain_half_width(input);
  } catch (...) {
    throw BadInput(diagnosis(model).message);
  }
  if (half_width > 0 && half_width < input.width / 2) return half_width;
  throw BadInput("the closure '" + model.name + "' lets its rain enter over a half-width of " +
                 short_text(half_width) + ", which must be positive and less than the box's, " +
                 short_text(input.width / 2));
}

}  // namespace efs
