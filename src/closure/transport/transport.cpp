#include "closure/transport/transport.hpp"

#include "base/interrupt.hpp"
#include "closure/transport/named_fields.hpp"
#include "numerics/saddle_point_lu.hpp"

namespace efs {
namespace {

constexpr int most_steps = 500;     // a linear equation takes about 5, and k-ω about 15
constexpr int most_bad_terms = 20;  // steps that are rejected because a term has no value there
constexpr double residual_tolerance = 1e-14;  // over the sizes of its terms: a few dozen roundings
constexpr double negligible_change = 1e-11;   // of q: far below what a sensitivity can show

// Δt is counted in the time that q takes to cross a typical cell, so it is like a CFL number.
constexpr double first_time_step = 1e3;     // about the time to diffuse across the pool
constexpr double long_time_step = 1e8;      // so long that the mass term hardly matters
constexpr double longest_time_step = 1e14;  // the inverse of a longer one is lost in round-off
constexpr double most_growth = 1e3;         // of Δt, in one step
constexpr double most_reduction = 10;
/// Δt is chosen for this relative error of the linearisation. Above 1, a step is rejected.
constexpr double target_linearisation_error = 0.5;
// These two are sizes of a step, over the largest |q - start|.
constexpr double small_step = 0.01;  // is never rejected, so that a kink in a term can be passed
constexpr double first_newton_threshold = 0.1;  // below it, Newton's method replaces Picard's

Vector column_maxima(const Matrix& q) { return q.cwiseAbs().colwise().maxCoeff(); }

/// Each column over its size. A field that has no size yet counts for nothing.
Matrix scaled_columns(const Matrix& values, const Vector& sizes) {
  return values * Vector((sizes.array() > 0).select(sizes.cwiseInverse(), 0)).asDiagonal();
}

class PseudoTransient {
 public:
  PseudoTransient(const Cells& cells, const Equations& equations, const Matrix& start)
      : cells_(cells),
        equations_(equations),
        start_(start),
        q_(start),
        balances_(cells, equations, q_) {}

  Transported steady_state() try { return iterate(); } catch (const Failure& failure) {
    if (driven_negative_ < 0 || interrupted()) throw;
    const std::string q = field_name(equations_[driven_negative_]);
    throw Failure("the field '" + q + "' turned negative, since its sink " + "does not vanish at " +
                  q + " = 0. If it must stay positive, damp that sink as " + q +
                  " → 0, as by the factor " + q + "/(" + q + " + a small constant). In the end, " +
                  failure.what());
  }

 private:
  Transported iterate() {
    for (int step = 0; step < most_steps; ++step) {
      stop_if_interrupted();
      if (is_stationary_ || unconverged_field() < 0) return {q_, balances_.totals};
      try {
        advance();
      } catch (const BadTerm&) {
        if (++bad_terms_ > most_bad_terms) throw;
        time_step_ /= most_reduction;
        uses_newton_ = false;
      }
    }
    const int k = std::max(unconverged_field(), 0);
    throw Failure("the field '" + field_name(equations_[k]) + "' has found no steady state in " +
                  std::to_string(most_steps) + " steps, and has reached " +
                  short_text(magnitudes(q_)[k]) +
                  "; does a sink balance its sources, and are its terms continuous?");
  }

  /// The largest |q| of each field in the liquid. In the gas q stays at `start`, which says
  /// nothing.
  [[nodiscard]] Vector magnitudes(const Matrix& q) const {
    return column_maxima(Vector((cells_.areas.array() > 0).cast<double>()).asDiagonal() * q);
  }

  /// Whether the sum of R over all cells is below that share of its terms. A slow sink shows here,
  /// and in no single cell.
  [[nodiscard]] bool is_balanced(int k, double share) const {
    return std::abs(balances_.residual.col(k).sum()) <= share * balances_.term_sizes.col(k).sum();
  }

  /// The first field whose residual is above round-off, or -1.
  [[nodiscard]] int unconverged_field() const {
    const Vector sizes = magnitudes(q_);
    for (int k = 0; k < count(sizes); ++k) {
      if (sizes[k] < residual_tolerance * std::abs(equations_[k].start))
        continue;  // it has died out
      const Vector terms = balances_.term_sizes.col(k) + sizes[k] * balances_.diagonal.col(k);
      if (!is_balanced(k, residual_tolerance) ||
          (balances_.residual.col(k).array().abs() > residual_tolerance * terms.array()).any())
        return k;
    }
    return -1;
  }

  /// area/Δt. The unit of Δt is Σ area/Σ diagonal, for each field.
  [[nodiscard]] Matrix mass_term() const {
    return cells_.areas * balances_.diagonal.colwise().sum() / (cells_.areas.sum() * time_step_);
  }

  [[nodiscard]] Matrix solve_linearised(const Matrix& residual) const {
    return lu_.substitute(residual.reshaped(), Transposed::no).reshaped(q_.rows(), q_.cols());
  }

  /// Clipping: where a field that cannot turn negative would do so, it falls by a factor instead.
  Matrix kept_positive(Matrix next) {
    constexpr double fall = 10;  // a steeper one would be hard to undo
    for (int k = 0; k < next.cols(); ++k) {
      if (!(next.col(k).minCoeff() < 0)) continue;
      if (stays_positive(cells_, equations_, q_, k)) {
        next.col(k) = (next.col(k).array() < 0).select(q_.col(k).cwiseMax(0) / fall, next.col(k));
      } else if (driven_negative_ < 0 && equations_[k].start > 0) {
        driven_negative_ = k;
      }
    }
    return next;
  }

  /// A field has no steady state if, even at the longest Δt, the mass term alone balances the net
  /// source; or if it grows so large that its square would overflow.
  void refuse_endless_growth(const Matrix& step) const {
    const double too_large = std::sqrt(std::numeric_limits<double>::max());
    const Vector accumulation = mass_term().cwiseProduct(step).colwise().sum();
    for (int k = 0; k < count(accumulation); ++k) {
      const bool only_accumulates =
          time_step_ == longest_time_step && !is_balanced(k, negligible_change) &&
          std::abs(accumulation[k] / balances_.residual.col(k).sum() - 1) <
              target_linearisation_error;
      if (!only_accumulates && magnitudes(q_)[k] < too_large) continue;
      throw Failure("the field '" + field_name(equations_[k]) + "' has no steady state, but " +
                    (accumulation[k] > 0 ? "grows" : "falls") +
                    " without bound; does a sink balance its sources?");
    }
  }

  /// Factorises area/Δt - ∂R/∂q. Far from the solution, Newton's method would be drawn to unstable
  /// steady states, such as q = 0, and make fronts oscillate. So Picard's linearisation is used
  /// there: the diffusivities are frozen, and a source that grows with q is explicit (Patankar's
  /// rule). Returns what has been added to the diagonal of the Jacobian.
  Matrix factorise() {
    Matrix added_diagonal = mass_term();
    if (!uses_newton_) added_diagonal += balances_.source_slope.cwiseMax(0);
    Triplets entries = balances_.picard_jacobian;
    for (const auto& entry : balances_.diffusivity_jacobian)  // the LU reuses its sparsity pattern
      entries.emplace_back(entry.row(), entry.col(), uses_newton_ ? entry.value() : 0);
    for (int i = 0; i < count(added_diagonal); ++i) entries.emplace_back(i, i, added_diagonal(i));
    try {
      lu_.factorise(sparse_matrix(q_.size(), q_.size(), entries));
    } catch (const Failure&) {
      throw BadTerm("the field '" + field_name(equations_[std::max(unconverged_field(), 0)]) +
                    "' cannot be transported: its linearised equation is singular");
    }
    return added_diagonal;
  }

  /// Tries one step, accepts or rejects it, and chooses the next Δt and linearisation.
  void advance() {
    const Matrix added_diagonal = factorise();
    const Matrix next = kept_positive(q_ + solve_linearised(balances_.residual));
    const Matrix step = next - q_;
    CellBalances next_balances(cells_, equations_, next);

    // The error of the linearisation is the correction that a second iteration on this time step
    // would make, over the step itself.
    const Matrix remainder =
        uses_newton_ ? next_balances.residual
                     : next_balances.residual_with_diffusivities_of(balances_, cells_, next);
    const Vector scales = column_maxima(q_ - start_).cwiseMax(column_maxima(next - start_));
    const Matrix relative_step = scaled_columns(step, scales);
    const Matrix correction =
        scaled_columns(solve_linearised(remainder - added_diagonal.cwiseProduct(step)), scales);
    const bool is_negligible =
        (column_maxima(step).array() <= negligible_change * magnitudes(next).array()).all();
    const double error = is_negligible ? 0 : correction.norm() / relative_step.norm();
    const double step_size = relative_step.lpNorm<Eigen::Infinity>();

    if (uses_newton_ && !(error <= target_linearisation_error)) {  // too early for Newton's method
      newton_threshold_ /= most_reduction;
      uses_newton_ = false;
      return;
    }
    if (error <= 1 || step_size < small_step) {
      is_stationary_ = is_negligible && time_step_ == longest_time_step;
      if (!is_stationary_) refuse_endless_growth(step);
      under_relax(scaled_columns(std::exchange(last_step_, step), scales), relative_step);
      if (relaxation_ == 1) {
        q_ = next;
        balances_ = std::move(next_balances);
      } else {
        balances_ = CellBalances(cells_, equations_, q_ + relaxation_ * step);
        q_ += relaxation_ * step;
      }
    }
    uses_newton_ = error <= 1 && step_size < newton_threshold_ && time_step_ >= long_time_step;
    const double factor = error < infinity ? square(target_linearisation_error / error) : 0;
    time_step_ = std::min(time_step_ * std::clamp(factor, 1 / most_reduction, most_growth),
                          longest_time_step);
  }

  /// Picard's steps can oscillate. The under-relaxation factor halves when one reverses the last.
  void under_relax(const Matrix& last_step, const Matrix& step) {
    constexpr double least = 0.05;    // with less, the steps that are allowed would not suffice
    constexpr double recovery = 1.2;  // slower than the halving, so that an oscillation dies
    const bool oscillates = step.cwiseProduct(last_step).sum() < -last_step.squaredNorm() / 2;
    relaxation_ = std::clamp(oscillates ? relaxation_ / 2 : relaxation_ * recovery, least, 1.0);
    if (uses_newton_) relaxation_ = 1;
  }

  const Cells& cells_;
  const Equations& equations_;
  Matrix start_;
  Matrix q_;
  CellBalances balances_;  // at q_
  SaddlePointLU lu_;
  double time_step_ = first_time_step;
  Matrix last_step_ = Matrix::Zero(q_.rows(), q_.cols());
  double relaxation_ = 1;
  bool uses_newton_ = false;                          // else Picard's linearisation
  double newton_threshold_ = first_newton_threshold;  // falls each time that Newton's method fails
  bool is_stationary_ =
      false;  // the longest Δt changes nothing, though noise keeps R above its tolerance
  int bad_terms_ = 0;
  int driven_negative_ = -1;  // the first field that began positive, and that its sink took below 0
};

}  // namespace

CoupledTransport as_coupled(const Transport& equation) {
  const auto term = [](const std::function<Real(Vec, Real)>& f) -> CoupledTransport::Term {
    if (!f) return {};
    return [&f](Vec x, const std::vector<Real>& q) { return f(x, q[0]); };
  };
  return {term(equation.diffusivity),
          term(equation.source),
          term(equation.surface_flux),
          equation.start,
          equation.name,
          term(equation.wall_flux)};
}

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
  return PseudoTransient(cells, equations, start).steady_state();
}

}  // namespace efs
