// Not in the paper: how well closures predict a set of true mean surfaces.
#pragma once

#include "study/miss.hpp"
#include "study/truth.hpp"
#include "study/workbench.hpp"

namespace efs {

/// The default mesh for a set of cases. Its error is far below that of a true line.
constexpr int scoring_triangles = 1500;

struct Prediction {
  Surface surface;
  std::string failure;
  double mean_distance = 0;  // after a failure, at least the flat pool's
  double max_distance = 0;
};

Prediction assessed(const TrueCase& truth, const Solution& solution);

/// One prediction for each case of the set.
struct Score {
  std::string closure;
  std::vector<Prediction> predictions;

  /// Each case counts alike. Both are NaN if there is none.
  [[nodiscard]] double mean_distance() const;
  [[nodiscard]] double max_distance() const;
};

/// One score minus another, case by case. The pairing takes out how hard each case is.
struct Difference {
  double mean = 0;
  double standard_error = 0;  // NaN with one case
  int wins = 0;               // the cases in which the difference is negative
};

Difference paired_difference(const Score& score, const Score& reference);

/// Throws BadInput if a case cannot be set up, or if its closure would need an unsteady run.
void check_set(Workbench& bench, const std::vector<TrueCase>& set, const std::string& closure);

/// A score for each closure. After an interrupt, the cases that not all of them have finished are
/// taken out of the set; if none is left, it throws Interrupted.
std::vector<Score> score_closures(Workbench& bench, std::vector<TrueCase>& set,
                                  const std::vector<std::string>& closures);
Score score_flat_pool(const std::vector<TrueCase>& set);

}  // namespace efs
