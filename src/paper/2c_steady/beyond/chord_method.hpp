// Not in the paper: Newton's method with fewer factorisations.
//
// Factorising the Jacobian costs as much as twenty updates. So we reuse the last LU factors (the
// chord method, with Anderson acceleration) for as long as that converges well: each update must be
// smaller than the one before, and on average they must shrink threefold.
#pragma once

#include <optional>

#include "numerics/anderson.hpp"
#include "numerics/saddle_point_lu.hpp"

namespace efs {

class ChordMethod {
 public:
  explicit ChordMethod(const SaddlePointLU& lu) : lu_(lu) {}

  /// The update for the residual R by the old factors. If they no longer serve, it gives nothing
  /// and starts afresh, and the caller must renew them.
  std::optional<Vector> update_from_old_factors(const Vector& R) {
    if (lu_.factorised()) {
      Vector update = -lu_.substitute(R, Transposed::no);
      if (update.lpNorm<Eigen::Infinity>() < allowed_size_) return update;
    }
    anderson_ = {};
    allowed_size_ = infinity;
    return std::nullopt;
  }

  /// What to add to the state in place of that update. Every update must pass through here.
  Vector accelerated(const Vector& update) {
    allowed_size_ = std::min(allowed_size_ / 3, update.lpNorm<Eigen::Infinity>());
    return anderson_.step(update);
  }

 private:
  const SaddlePointLU& lu_;
  Anderson anderson_;
  double allowed_size_ = infinity;  // of the next update
};

}  // namespace efs
