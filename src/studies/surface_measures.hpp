// Numbers that describe an effective surface, or compare two.
#pragma once

#include "averaging/averages.hpp"
#include "averaging/mean_surface.hpp"
#include "output/table.hpp"
#include "shape/optimiser.hpp"

namespace efs {

/// The fields of `efs solve`'s summary.
Record solution_summary(const Case& c, const Solution& solution);

struct Distance {
  double mean = std::numeric_limits<double>::quiet_NaN();  // by arclength
  double largest = mean;
};

/// From the points of one curve to another.
Distance distance_between(const Curve& from, const Curve& to);

/// b at the nodes of a curve, for the velocities there.
Points closure_along(const Closure& closure, const Curve& curve, const Points& velocity);

/// n at every node: at the two ends, that of the edge beside it.
Points node_normals(const Curve& curve);

}  // namespace efs
