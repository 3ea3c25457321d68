// What Figs. 5 and 8 show of the shape gradient.
#pragma once

#include "study/steady/workbench.hpp"

namespace efs {

/// One step of a search, with the gradients before it, at constant area by (53).
struct SearchStep {
  IterationRecord before;
  IterationRecord after;
  Control control;  // of the surface before
  Vector l2_gradient;
  MetricSpace sobolev_space;  // the case's metric, or H² if that is L²
  Vector sobolev_gradient;
};

/// The step that moved a node furthest. Throws Failure if the search took none.
SearchStep largest_step(Workbench& bench, const Setup& c, const Solution& solution);

/// The gap between the boundary form and the volume form, on meshes of so many triangles.
Vector gaps_between_forms(Workbench& bench, const Setup& c, const Vector& triangles);

}  // namespace efs
