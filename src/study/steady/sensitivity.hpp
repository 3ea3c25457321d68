// Not in the paper: how the effective surface moves when a key of its case changes.
//
// The key is changed a little on the solution's own mesh, which is stretched if the box or the lip
// moves. One Gauss-Newton step, with the factors at hand, then gives the new surface to first
// order. No new mesh is made, so the result has none of the noise of one.
#pragma once

#include "study/steady/workbench.hpp"

namespace efs {

/// A key that shapes the steady surface: its value in the case, and its bounds.
struct NumericKey {
  std::string name;
  double value;
  double least;
  double most;
  double usual;              // its default
  bool is_of_the_flow;       // and not of the model, so that each true case has its own
  bool changes_run = false;  // the unsteady one, whose statistics the closure needs
};

/// Throws BadInput, which starts with `command`, unless there are 1 to 100 such keys, all
/// different, and each of them can be changed.
std::vector<NumericKey> numeric_keys(const std::vector<std::string>& names, const Setup& c,
                                     const std::string& command);

/// Derivatives by one key.
struct Sensitivity {
  std::string key;
  std::vector<Points> curves;  // of each node's position
  Vector solution;             // of the mesh's vertices and the flow's state; see `packed`
};

/// One for each key, at the solution `here` of the case. Throws Failure.
std::vector<Sensitivity> sensitivities(Workbench& bench, const Setup& c, const Iterate& here,
                                       const std::vector<NumericKey>& keys);

}  // namespace efs
