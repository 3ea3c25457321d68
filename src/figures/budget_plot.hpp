// The pictures of efs budget.
#pragma once

#include "io/plot/plot.hpp"
#include "study/budget/budget.hpp"

namespace efs {

/// The measured load, shear and flux, beside those of each closure. The budget must have them.
Plot budget_plot(const Budget& budget);

/// The vertical forces on the true line, and the steady surface under each sum of them.
Plot forces_plot(const Budget& budget);

}  // namespace efs
