// Not in the paper: how far a run meets the paper's assumptions. Each figure is 0 if it does.
#pragma once

#include "io/results/table.hpp"
#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// A row for each of Assumptions 1 to 4, and one for the Reynolds stress in the bulk.
Table measured_assumptions(const Problem& c, const Averages& mean);

}  // namespace efs
