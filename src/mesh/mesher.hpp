// Graded meshes of the box, by Delaunay refinement (Fig. 6).
#pragma once

#include <functional>

#include "mesh/mesh.hpp"

namespace efs {

using EdgeLength = std::function<double(const Point&)>;

/// New nodes on the spline through the old ones, `size` apart. The ends stay.
Curve respaced(const Curve& curve, const EdgeLength& size);

/// A mesh that has the surface's own nodes and edges. Throws Failure if there is none: the surface
/// leaves the box or crosses itself, or leaves room only for slivers.
Mesh triangulate(const Box& box, const Surface& surface, const EdgeLength& size);

/// Respaces the surface, keeping its area, and meshes it with about so many triangles.
Mesh graded_mesh(const Box& box, const Surface& surface, int triangles);

}  // namespace efs
