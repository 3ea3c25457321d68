// Not in the paper: a solution's mesh and flow as one vector, for fixed-point iterations on both.
#pragma once

#include "paper/5a_cost/iterate.hpp"

namespace efs {

/// The vertices and then the state, in one vector; and back, for a mesh with the same triangles.
Vector packed(const Iterate& iterate);
Iterate unpacked(const Vector& values, const Iterate& like);

/// For each entry of `packed`, the size to which its round-off is proportional: the box's width,
/// the largest stress, or the speed that this stress would drive across the box.
Vector round_off_scales(const Iterate& iterate);

/// For each entry, the size against which its changes are measured: the height from the surface's
/// lowest point to its highest, the largest velocity, or the largest stress.
Vector convergence_scales(const Iterate& iterate);

}  // namespace efs
