// Numbers that describe an effective surface, or compare two surfaces.
#pragma once

#include "io/results/table.hpp"
#include "paper/5a_cost/iterate.hpp"
#include "paper/5b_optimiser/find_surface.hpp"

namespace efs {

/// The fields of `efs solve`'s summary.
Record solution_summary(const Problem& c, const Solution& solution);

struct Distance {
  double mean = unknown;  // by arclength
  double largest = mean;
};

/// From the points of one curve to another.
Vector distances_between(const Curve& from, const Curve& to);
Distance distance_between(const Curve& from, const Curve& to);

/// b at the nodes of a curve, for the velocities there.
Points closure_along(const Closure& closure, const Curve& curve, const Points& velocity);

}  // namespace efs
