// Not in the paper: the values of some keys for which the steady solution meets given goals.
//
// A design is a fit whose residuals are the goals' errors, so numerics/minimise.hpp serves both.
// Where the keys leave some freedom, an objective can use it.
#pragma once

#include "study/design/design_trials.hpp"

namespace efs {

struct Design {
  std::vector<std::string> keys;
  DesignTrial before;  // with the first values
  DesignTrial after;   // the design; if it has failed, the nearest one that was found
  std::vector<DesignRecord> history{};
  std::string failure{};         // empty if each goal is met
  double one_solve_seconds = 0;  // of the first, which has no warm start
  double seconds = 0;            // of the whole search
};

/// Without an `objective`, it takes the measure that the request names, if any. An interrupt gives
/// the best design so far. Throws BadInput, after one solve at the latest, and Failure if the first
/// values have no surface.
Design design_request(const Request& request, const std::vector<std::string>& keys,
                      Workbench& bench, Objective objective = {});

}  // namespace efs
