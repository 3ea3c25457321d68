// The keys that a sensitivity, a fit or a design may vary, and the constraints on them.
#pragma once

#include "io/case/setup.hpp"
#include "numerics/least_squares.hpp"

namespace efs {

/// A key that shapes the steady solution: its value in the case, and its bounds.
struct NumericKey {
  std::string name;
  double value;
  double least;
  double most;
  double default_value;
  bool is_case_specific;     // each true case has its own value
  bool changes_run = false;  // the unsteady one, whose statistics the closure needs
  bool is_passive = false;   // it acts on the temperature alone
};

/// Throws BadInput, which starts with `command`, unless there are 1 to 100 such keys, all
/// different, and each of them can be changed.
std::vector<NumericKey> numeric_keys(const std::vector<std::string>& names, const Setup& c,
                                     const std::string& command);

/// The values, under the names of their keys.
KeyValues named_values(const std::vector<NumericKey>& keys, const Vector& values);

/// A problem in these keys, from their present values. It knows their bounds, and the rules between
/// keys in each of the cases.
LeastSquares problem_in(const std::vector<NumericKey>& keys, const std::vector<Setup>& cases);

/// The rule between keys that a slightly different value of key k would break; or an empty text.
std::string binding_rule(const std::vector<NumericKey>& keys, const Vector& values, int k,
                         const std::vector<Setup>& cases);

}  // namespace efs
