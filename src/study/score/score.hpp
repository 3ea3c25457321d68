// Not in the paper: how well closures predict a set of true mean surfaces, flows and temperatures.
#pragma once

#include "study/score/truth.hpp"

namespace efs {

/// After a failure, each measure is at least that of a flat pool at rest.
struct Prediction {
  Surface surface;
  std::string failure;
  double mean_distance = 0;
  double max_distance = 0;
  double flow_error = unknown;  // if the true case has no flow
  double heat_error = unknown;  // if it has no temperature
};

Prediction assessed(const TrueCase& truth, const Result& result);

/// One prediction for each case of the set.
struct Score {
  std::string closure;
  std::vector<Prediction> predictions;

  /// Each case counts alike. All are NaN if there is none.
  [[nodiscard]] double mean_distance() const;
  [[nodiscard]] double max_distance() const;
  [[nodiscard]] double flow_error() const;
  [[nodiscard]] double heat_error() const;
  [[nodiscard]] int failed_cases() const;
};

/// One score minus another, case by case. The pairing takes out how hard each case is.
struct Difference {
  double mean = 0;
  double standard_error = 0;  // NaN with one case
  int wins = 0;               // the cases in which the difference is negative
};

/// Over the cases that have that measure.
Difference paired_difference(const Score& score, const Score& reference,
                             double Prediction::*measure);

Score score_flat_pool(const std::vector<TrueCase>& set);

/// Throws BadInput if the closure would need the unsteady runs that it is to predict.
void require_prediction(const ClosureModel& closure);

struct Scored {
  TrueSet set;  // after an interrupt, only the cases that all closures have finished
  std::vector<Score> scores;
};

/// A score for each closure. Throws BadInput before any work, and Interrupted if no case is
/// finished.
Scored score_request(const Request& request, const std::vector<std::string>& closures,
                     Workbench& bench);

}  // namespace efs
