// Conditions between keys. Each function throws BadInput with the flags at fault.
#pragma once

#include <string>
#include <vector>

#include "paper/3_model/problem.hpp"

namespace efs {

/// An inequality between numeric keys. A fit or a design keeps to it as it goes.
struct Rule {
  double slack;       // by how much it holds; it is negative if the rule is broken
  bool allows_zero;   // whether the slack may be 0
  std::string flags;  // of the keys in it
  std::string text;

  [[nodiscard]] bool holds() const { return slack > 0 || (allows_zero && slack == 0); }
};

/// All those of the averaged problem.
std::vector<Rule> steady_rules(const Problem& c);

/// A pool with a surface.
void check_pool(const Problem& c);

/// What every command needs of a case with drops.
void check_drops(const Problem& c);

/// What the averaged problem needs as well.
void check_steady(const Problem& c);

/// What the unsteady problem needs as well.
void check_unsteady(const Problem& c);

}  // namespace efs
