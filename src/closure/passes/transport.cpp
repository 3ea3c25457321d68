#include "closure/passes/transport.hpp"

#include "base/interrupt.hpp"
#include "closure/passes/named_fields.hpp"
#include "numerics/saddle_point_lu.hpp"

namespace efs {
namespace {

constexpr int most_steps = 500;     // a linear equation takes about 5, and k-ω about 50
constexpr int most_bad_terms = 20;  // steps that are taken back because a term has no value there
constexpr double settled_gain = 1e-14;      // of its terms: a few dozen roundings
constexpr double negligible_change = 1e-11;  // of q: far below what a sensitivity can show

// The step of pseudo-time is counted in the time that q takes to cross a typical cell.
constexpr double first_time_step = 1e3;     // about the time to diffuse across the pool
constexpr double long_time_step = 1e8;      // so long that the step is as good as steady
constexpr double longest_time_step = 1e14;  // the inverse of a longer one is lost in round-off
constexpr double most_lengthening = 1e3;
constexpr double most_shortening = 10;
/// What the linearised equations miss of a step, over that step. The time step aims at this, and a
/// step that misses more than all of itself is taken back.
constexpr double aimed_miss = 0.5;
// As shares of how far q has come from `start`:
constexpr double small_step = 0.01;  // is never taken back, so that a kink in a term can be passed
constexpr double final_step = 0.1;   // shows that the steady state is near

Vector largest_of_each(const Matrix& q) { return q.cwiseAbs().colwise().maxCoeff(); }

/// Each column over its size. A field that has no size yet counts for nothing.
Matrix over_sizes(const Matrix& values, const Vector& sizes) {
  return values * Vector((sizes.array() > 0).select(sizes.cwiseInverse(), 0)).asDiagonal();
}

class PseudoTime {
 public:
  PseudoTime(const Cells& cells, const Equations& equations, const Matrix& start)
      : cells_(cells), equations_(equations), start_(start), q_(start), now_(cells, equations, q_) {}

  Transported steady_state() {
    for (int step = 0; step < most_steps; ++step) {
      stop_if_interrupted();
      if (is_at_rest_ || unsettled_field() < 0) return {q_, now_.totals};
      try {
        advance();
      } catch (const BadTerm&) {
        if (++bad_terms_ > most_bad_terms) throw;
        time_step_ /= most_shortening;
      }
    }
    const int k = std::max(unsettled_field(), 0);
    throw Failure("the field '" + field_name(equations_[k]) + "' has found no steady state in " +
                  std::to_string(most_steps) + " steps, and has reached " +
                  short_text(largest_of_each(q_)[k]) +
                  "; does a sink balance its sources, and are its terms continuous?");
  }

 private:
  /// Whether the whole liquid gains only round-off. A slow sink shows here, and in no single cell.
  [[nodiscard]] bool is_balanced(int k) const {
    return std::abs(now_.gains.col(k).sum()) <= settled_gain * now_.turnover.col(k).sum();
  }

  /// The first field of which a cell gains more than round-off, or -1.
  [[nodiscard]] int unsettled_field() const {
    const Vector sizes = largest_of_each(q_);
    for (int k = 0; k < count(sizes); ++k) {
      if (sizes[k] < settled_gain * std::abs(equations_[k].start)) continue;  // it has died out
      const Vector terms = now_.turnover.col(k) + sizes[k] * now_.couplings.col(k);
      if (!is_balanced(k) || (now_.gains.col(k).array().abs() > settled_gain * terms.array()).any())
        return k;
    }
    return -1;
  }

  /// What a change of q in each cell takes up within the time step: the area over that step.
  [[nodiscard]] Matrix storage() const {
    return cells_.areas * now_.couplings.colwise().sum() / (cells_.areas.sum() * time_step_);
  }

  [[nodiscard]] Matrix change_for(const Matrix& gains) const {
    return lu_.substitute(gains.reshaped(), Transposed::no).reshaped(q_.rows(), q_.cols());
  }

  /// Where a field that cannot turn negative would do so, it falls by a factor instead.
  [[nodiscard]] Matrix kept_positive(Matrix next) const {
    constexpr double fall = 10;  // a steeper one would be hard to undo
    for (int k = 0; k < next.cols(); ++k) {
      if (next.col(k).minCoeff() < 0 && stays_positive(cells_, equations_, q_, k))
        next.col(k) = (next.col(k).array() < 0).select(q_.col(k).cwiseMax(0) / fall, next.col(k));
    }
    return next;
  }

  /// If even the longest step only stores what a field gains, then nothing takes that away.
  void refuse_endless_growth(const Matrix& stored) const {
    for (int k = 0; k < stored.cols() && time_step_ == longest_time_step; ++k) {
      const double gain = now_.gains.col(k).sum();
      if (is_balanced(k) || std::abs(stored.col(k).sum() / gain - 1) > aimed_miss) continue;
      throw Failure("the field '" + field_name(equations_[k]) + "' has no steady state, but " +
                    (gain > 0 ? "grows" : "falls") +
                    " without bound; does a sink balance its sources?");
    }
  }

  void advance() {
    // A source that grows with q is taken explicitly until the end is near (after Patankar).
    // Newton's method would else be drawn to an unstable state, such as q = 0.
    const Matrix damping = is_near_ ? storage() : Matrix(storage() + now_.growth.cwiseMax(0));
    Triplets entries = now_.losses;
    for (int i = 0; i < count(damping); ++i) entries.emplace_back(i, i, damping(i));
    lu_.factorise(sparse_matrix(q_.size(), q_.size(), entries));
    const Matrix next = kept_positive(q_ + change_for(now_.gains));
    const Matrix step = next - q_;
    CellBalances then(cells_, equations_, next);

    const Vector travelled = largest_of_each(q_ - start_).cwiseMax(largest_of_each(next - start_));
    const Matrix shares = over_sizes(step, travelled);
    const Matrix missed = over_sizes(change_for(then.gains - damping.cwiseProduct(step)), travelled);
    const bool is_negligible =
        (largest_of_each(step).array() <= negligible_change * largest_of_each(next).array()).all();
    const double miss = is_negligible ? 0 : missed.norm() / shares.norm();
    const double share = shares.lpNorm<Eigen::Infinity>();
    if (getenv("TR")) fprintf(stderr, "dt %.1e miss %.2e share %.2e max %.3e min %.3e near %d\n", time_step_, miss, share, next.col(0).maxCoeff(), next.col(0).minCoeff(), is_near_);

    if (miss <= 1 || share < small_step) {
      is_at_rest_ = is_negligible && time_step_ == longest_time_step;
      if (!is_at_rest_) refuse_endless_growth(storage().cwiseProduct(step));
      q_ = next;
      now_ = std::move(then);
    }
    is_near_ = miss <= 1 && share < final_step && time_step_ >= long_time_step;
    const double factor = miss < infinity ? square(aimed_miss / miss) : 0;
    time_step_ = std::min(time_step_ * std::clamp(factor, 1 / most_shortening, most_lengthening),
                          longest_time_step);
  }

  const Cells& cells_;
  const Equations& equations_;
  Matrix start_;
  Matrix q_;
  CellBalances now_;  // at q_
  SaddlePointLU lu_;
  double time_step_ = first_time_step;
  bool is_near_ = false;
  bool is_at_rest_ = false;  // the longest step changes nothing, though the terms' noise is larger
  int bad_terms_ = 0;
};

}  // namespace

Transported transported(const Cells& cells, const Equations& equations) {
  if (equations.empty()) return {};
  Matrix start(cells.areas.size(), equations.size());
  for (int k = 0; k < count(equations); ++k) {
    const std::string field = "the field '" + field_name(equations[k]) + "'";
    if (!equations[k].diffusivity) throw Failure(field + " has no diffusivity");
    if (!std::isfinite(equations[k].start)) throw Failure(field + " has a start that is not finite");
    start.col(k).setConstant(equations[k].start);
  }
  return PseudoTime(cells, equations, start).steady_state();
}

}  // namespace efs
