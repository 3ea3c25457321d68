// Sec. II C, eq. (26): the data of the direct problem, which is the steady flow on a given surface.
//
// They are the two fluids, the velocity on the walls, and the closure. The normal part of (26f) is
// not imposed here: it is the condition that Sec. V meets by moving the surface. The paper leaves
// out the Reynolds stresses; we put a constant eddy viscosity in their place (notes/base-case.md).
#pragma once

#include "efs/closure.hpp"
#include "mesh/mesh.hpp"
#include "paper/3_model/beyond/no_column.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// The velocity at a point of the box's boundary. A component left out feels no stress.
using WallVelocity = std::array<std::optional<double>, 2>;

struct FlowProblem {
  Physics physics;
  std::function<WallVelocity(const Point&)> wall_velocity;
  Closure closure{};
  /// At rest, p_L - p_G = γκ + closure_sign b·n. The paper has both signs: -1 in (46), +1 in (26f).
  double closure_sign = -1;
  double shear = 0;    // the share of b·t that is kept; (49) has none
  Rain rain{};         // not in the paper: what falls on a surface that has no column
  double inertia = 1;  // multiplies (v·∇)v; below 1 only during continuation

  [[nodiscard]] const Fluid& fluid(bool liquid) const {
    return liquid ? physics.liquid : physics.gas;
  }
};

/// The half or whole box of the case.
Box domain_box(const Problem& c);

/// The time average of Sec. III: the inflow (30), the drain, and an eddy viscosity.
FlowProblem averaged_problem(const Problem& c, const Closure& closure, const Mesh& mesh);

}  // namespace efs
