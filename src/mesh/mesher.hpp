// Graded meshes of the box, by Delaunay refinement (Fig. 6).
#pragma once

#include "mesh/mesh.hpp"

namespace efs {

using EdgeLength = std::function<double(const Point&)>;

/// Respaces the surface, keeping its area, and meshes it with about so many triangles. Throws
/// Failure if there is no such mesh: the surface leaves the box or crosses itself, or leaves room
/// only for slivers. With `refine_at_walls` it is also graded towards the surface's ends there.
Mesh graded_mesh(const Box& box, const Surface& surface, int triangles,
                 bool refine_at_walls = false);

}  // namespace efs
