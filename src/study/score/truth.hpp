// Not in the paper: cases with their true mean surfaces, flows and temperatures.
#pragma once

#include "study/request/request.hpp"
#include "study/score/flow_error.hpp"
#include "study/score/heat_error.hpp"
#include "study/score/surface_error.hpp"
#include "study/steady/workbench.hpp"

namespace efs {

struct TrueCase {
  std::string name;
  Setup setup;
  TrueLine line;
  CountedErrors errors{};
  std::optional<TrueFlow> flow{};
  std::optional<TrueHeat> heat{};

  [[nodiscard]] SurfaceError surface_error(const Surface& surface) const {
    return {line, surface, errors};
  }
};

struct TrueSet {
  std::vector<TrueCase> cases;
  Settings overridden{};  // the keys in which the request wins over a case's own file

  /// Those keys and their values, as one text.
  [[nodiscard]] std::string overrides() const;
  /// The notes of the cases' errors, each once.
  [[nodiscard]] std::string weighting() const;
  /// The unit of length that all its cases have, such as "cm".
  [[nodiscard]] std::string unit() const;
};

/// The request's case with its `target`, if there is one, and else its set `truth`, all with that
/// closure. Cases with different units are converted to those of the request. Throws BadInput, also
/// if the task is to fit a test case.
TrueSet read_truth(const Request& request, const std::string& closure, Workbench& bench);

/// The folders that hold the cases of a user's set: each one within `truth` that has a
/// mean-surface.csv, and `truth` itself. There are none if it names a set that comes with efs.
std::vector<Path> true_case_folders(const Path& truth);

/// Whether `truth` names a set that comes with efs. A folder of the same name comes first.
bool is_shipped_set(const Path& truth);

}  // namespace efs
