#include "closure/transport/transport.hpp"

#include "base/interrupt.hpp"
#include "closure/transport/named_fields.hpp"
#include "numerics/saddle_point_lu.hpp"

namespace efs {
namespace {

constexpr int most_steps = 500;     // a linear equation takes about 5, and k-ω about 15
constexpr int most_bad_terms = 20;  // steps that are taken back because a term has no value there
constexpr double settled_gain = 1e-14;       // of its terms: a few dozen roundings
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
      : cells_(cells),
        equations_(equations),
        start_(start),
        q_(start),
        now_(cells, equations, q_) {}

  Transported steady_state() {
    for (int step = 0; step < most_steps; ++step) {
      stop_if_interrupted();
      if (is_at_rest_ || unsettled_field() < 0) return {q_, now_.totals};
      try {
        advance();
      } catch (const BadTerm&) {
        if (++bad_terms_ > most_bad_terms) throw;
        time_step_ /= most_shortening;
        is_near_ = false;
      }
    }
    const int k = std::max(unsettled_field(), 0);
    throw Failure("the field '" + field_name(equations_[k]) + "' has found no steady state in " +
                  std::to_string(most_steps) + " steps, and has reached " +
                  short_text(largest_of_each(q_)[k]) +
                  "; does a sink balance its sources, and are its terms continuous?");
  }

 private:
  /// Whether the whole liquid gains only that share of the terms. A slow sink shows here, and in no
  /// single cell.
  [[nodiscard]] bool is_balanced(int k, double share) const {
    return std::abs(now_.gains.col(k).sum()) <= share * now_.turnover.col(k).sum();
  }

  /// The first field of which a cell gains more than round-off, or -1.
  [[nodiscard]] int unsettled_field() const {
    const Vector sizes = largest_of_each(q_);
    for (int k = 0; k < count(sizes); ++k) {
      if (sizes[k] < settled_gain * std::abs(equations_[k].start)) continue;  // it has died out
      const Vector terms = now_.turnover.col(k) + sizes[k] * now_.couplings.col(k);
      if (!is_balanced(k, settled_gain) ||
          (now_.gains.col(k).array().abs() > settled_gain * terms.array()).any())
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

  /// A field has no steady state if even the longest step only stores what it gains, or if it grows
  /// so large that its square would overflow.
  void refuse_endless_growth(const Matrix& step) const {
    const double too_large = std::sqrt(std::numeric_limits<double>::max());
    const Vector stored = storage().cwiseProduct(step).colwise().sum();
    for (int k = 0; k < count(stored); ++k) {
      const bool is_only_stored = time_step_ == longest_time_step &&
                                  !is_balanced(k, negligible_change) &&
                                  std::abs(stored[k] / now_.gains.col(k).sum() - 1) < aimed_miss;
      if (!is_only_stored && largest_of_each(q_)[k] < too_large) continue;
      throw Failure("the field '" + field_name(equations_[k]) + "' has no steady state, but " +
                    (stored[k] > 0 ? "grows" : "falls") +
                    " without bound; does a sink balance its sources?");
    }
  }

  /// Far from the steady state, Newton's method would be drawn to unstable ones, such as q = 0, and
  /// make fronts swing. So the diffusivities, and a source that grows with q, are then taken from
  /// the start of the step (after Patankar). Returns what has been added to the diagonal.
  Matrix factorise() {
    Matrix damping = storage();
    if (!is_near_) damping += now_.growth.cwiseMax(0);
    Triplets entries = now_.losses;
    for (const auto& entry : now_.losses_by_diffusivity)  // the pattern must stay the same
      entries.emplace_back(entry.row(), entry.col(), is_near_ ? entry.value() : 0);
    for (int i = 0; i < count(damping); ++i) entries.emplace_back(i, i, damping(i));
    try {
      lu_.factorise(sparse_matrix(q_.size(), q_.size(), entries));
    } catch (const Failure&) {
      throw BadTerm("the field '" + field_name(equations_[std::max(unsettled_field(), 0)]) +
                    "' cannot be transported: its linearised equation is singular");
    }
    return damping;
  }

  /// Tries one step, and chooses the next time step by what the linearised equations missed.
  void advance() {
    const Matrix damping = factorise();
    const Matrix next = kept_positive(q_ + change_for(now_.gains));
    const Matrix step = next - q_;
    CellBalances then(cells_, equations_, next);

    const Matrix left =
        is_near_ ? then.gains : then.gains_with_diffusivities_of(now_, cells_, next);
    const Vector travelled = largest_of_each(q_ - start_).cwiseMax(largest_of_each(next - start_));
    const Matrix shares = over_sizes(step, travelled);
    const Matrix missed = over_sizes(change_for(left - damping.cwiseProduct(step)), travelled);
    const bool is_negligible =
        (largest_of_each(step).array() <= negligible_change * largest_of_each(next).array()).all();
    const double miss = is_negligible ? 0 : missed.norm() / shares.norm();
    const double share = shares.lpNorm<Eigen::Infinity>();

    if (is_near_ && !(miss <= aimed_miss)) {  // it was not near enough for Newton's method
      near_share_ /= most_shortening;
      is_near_ = false;
      return;
    }
    if (miss <= 1 || share < small_step) {
      is_at_rest_ = is_negligible && time_step_ == longest_time_step;
      if (!is_at_rest_) refuse_endless_growth(step);
      relax(over_sizes(std::exchange(last_step_, step), travelled), shares);
      if (relaxation_ == 1) {
        q_ = next;
        now_ = std::move(then);
      } else {
        now_ = CellBalances(cells_, equations_, q_ + relaxation_ * step);
        q_ += relaxation_ * step;
      }
    }
    is_near_ = miss <= 1 && share < near_share_ && time_step_ >= long_time_step;
    const double factor = miss < infinity ? square(aimed_miss / miss) : 0;
    time_step_ = std::min(time_step_ * std::clamp(factor, 1 / most_shortening, most_lengthening),
                          longest_time_step);
  }

  /// Lagged diffusivities can make the steps swing to and fro. Then only a part of each is taken.
  void relax(const Matrix& last_step, const Matrix& step) {
    constexpr double least = 0.05;    // with less, the steps that are allowed would not suffice
    constexpr double recovery = 1.2;  // slower than the halving, so that a swing dies out
    const bool swings = step.cwiseProduct(last_step).sum() < -last_step.squaredNorm() / 2;
    relaxation_ = std::clamp(swings ? relaxation_ / 2 : relaxation_ * recovery, least, 1.0);
    if (is_near_) relaxation_ = 1;
  }

  const Cells& cells_;
  const Equations& equations_;
  Matrix start_;
  Matrix q_;
  CellBalances now_;  // at q_
  SaddlePointLU lu_;
  double time_step_ = first_time_step;
  Matrix last_step_ = Matrix::Zero(q_.rows(), q_.cols());
  double relaxation_ = 1;
  bool is_near_ = false;            // to the steady state, so that Newton's method is used in full
  double near_share_ = final_step;  // falls each time that Newton's method fails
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
    if (!std::isfinite(equations[k].start))
      throw Failure(field + " has a start that is not finite");
    start.col(k).setConstant(equations[k].start);
  }
  return PseudoTime(cells, equations, start).steady_state();
}

}  // namespace efs
