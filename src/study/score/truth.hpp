// Not in the paper: cases with their true mean surfaces and flows.
#pragma once

#include "study/request/request.hpp"
#include "study/score/flow_error.hpp"
#include "study/score/surface_error.hpp"
#include "study/steady/workbench.hpp"

namespace efs {

struct TrueCase {
  std::string name;
  Setup setup;
  TrueLine line;
  CountedErrors errors{};
  std::optional<TrueFlow> flow{};

  [[nodiscard]] SurfaceError surface_error(const Surface& surface) const {
    return {line, surface, errors};
  }
  [[nodiscard]] SurfaceError miss(const Surface& surface) const { return surface_error(surface); }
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
/// closure. Throws BadInput.
TrueSet read_truth(const Request& request, const std::string& closure, Workbench& bench);

/// The folders that hold the cases of a user's set: each one within `truth` that has a
/// mean-surface.csv, and `truth` itself. There are none if it names a set that comes with efs.
std::vector<Path> true_case_folders(const Path& truth);

/// Whether `truth` names a set that comes with efs. A folder of the same name comes first.
bool is_shipped_set(const Path& truth);

}  // namespace efs
