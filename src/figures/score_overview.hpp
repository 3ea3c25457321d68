// The picture of efs score for a set with too many cases to show each.
#pragma once

#include "io/plot/plot.hpp"
#include "study/score/score.hpp"

namespace efs {

/// The first closure's best, median and worst case, and each error of every case. The last score is
/// the flat pool's.
Plot score_overview(const std::vector<TrueCase>& set, const std::vector<Score>& scores);

}  // namespace efs
