// Fills a triangulation with well-shaped triangles. Its segments are never split.
#pragma once

#include "mesh/mesher.hpp"
#include "mesh/triangulation.hpp"

namespace efs {

/// Delaunay refinement, after Chew and Ruppert: adds the circumcentre of each triangle that is too
/// large or too sharp.
void refine(Triangulation& mesh, const EdgeLength& size);

/// Laplacian smoothing: moves each free vertex to the mean of its neighbours, if that opens the
/// least angle round it.
void smooth(Triangulation& mesh, int first_free_vertex);

}  // namespace efs
