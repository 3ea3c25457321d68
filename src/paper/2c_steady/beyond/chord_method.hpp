// Not in the paper: Newton's method with fewer factorisations.
//
// Factorising the Jacobian costs as much as twenty updates. So we reuse the last LU factors (the
// chord method, with Anderson acceleration) for as long as that converges well: each update must be
// smaller than the one before, and on average they must shrink threefold.
#pragma once

#include "numerics/anderson.hpp"
#include "numerics/saddle_point_lu.hpp"

namespace efs {

class ChordMethod {
 public:
  explicit ChordMethod(const SaddlePointLU& lu) : lu_(lu) {}

  /// What to add to the state for its residual R. If the old factors do not serve, `newton` must
  /// renew them and give Newton's own update.
  Vector update(const Vector& R, const Vector& state, const std::function<Vector()>& newton) {
    const auto size = [](const Vector& values) { return values.lpNorm<Eigen::Infinity>(); };
    Vector plain = Vector::Zero(R.size());
    diverges_ = !R.allFinite();
    if (diverges_) return plain;
    if (lu_.factorised()) plain = -lu_.substitute(R, Transposed::no);
    if (!(lu_.factorised() && size(plain) < allowed_size_)) {
      if (last_size_ < round_off * size(state)) {
        last_size_ = 0;
        return plain.setZero();
      }
      diverges_ = ++factorisations_ > most_factorisations;
      if (diverges_) return plain;
      plain = newton();
      diverges_ = factorisations_ > 2 && size(plain) > 2 * last_size_;
      anderson_ = {};
      allowed_size_ = infinity;
    }
    last_size_ = size(plain);
    allowed_size_ = std::min(allowed_size_ / 3, last_size_);
    return anderson_.step(plain);
  }

  [[nodiscard]] bool diverges() const { return diverges_; }
  /// The largest entry of the last update, before its acceleration.
  [[nodiscard]] double last_size() const { return last_size_; }

 private:
  static constexpr int most_factorisations = 10;  // an iteration that converges needs far fewer
  static constexpr double round_off = 1e-11;      // an update this small may well stop shrinking

  const SaddlePointLU& lu_;
  Anderson anderson_;
  double last_size_ = infinity;
  double allowed_size_ = infinity;
  int factorisations_ = 0;
  bool diverges_ = false;
};

}  // namespace efs
