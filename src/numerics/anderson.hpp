// Not in the paper: speeds up an iteration x ← x + f(x), after D. G. Anderson, J. ACM 12 (1965).
#pragma once

#include "numerics/types.hpp"

namespace efs {

class Anderson {
 public:
  /// The step to take in place of f. Of all that the steps so far span, it goes to the point where
  /// a linear f would be least, and takes that f from there.
  Vector step(const Vector& f) {
    if (last_f_.size() > 0) remember(last_step_, f - last_f_);
    last_f_ = f;
    last_step_ = f;
    for (const auto& [dx, df] : secants_) last_step_ -= df.dot(f) * (dx + df);
    return last_step_;
  }

  /// Keeps only the last step.
  void forget() { secants_.clear(); }

 private:
  /// Keeps the changes of f orthonormal, so that least squares are dot products.
  void remember(Vector dx, Vector df) {
    const double whole = df.norm();
    for (const auto& [old_dx, old_df] : secants_) {
      const double overlap = old_df.dot(df);
      dx -= overlap * old_dx;
      df -= overlap * old_df;
    }
    const double new_part = df.norm();
    if (new_part > 1e-6 * whole) secants_.push_back({dx / new_part, df / new_part});
  }

  std::vector<std::array<Vector, 2>> secants_;
  Vector last_f_, last_step_;
};

}  // namespace efs
