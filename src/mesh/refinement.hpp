// Filling a triangulation with well-shaped triangles. Its segments are never split.
#pragma once

#include "mesh/mesher.hpp"
#include "mesh/triangulation.hpp"

namespace efs {

/// After Chew and Ruppert: adds the circumcentre of each triangle that is too large or too sharp.
void refine(Triangulation& mesh, const EdgeLength& size);

/// Moves each free vertex to the mean of its neighbours, if that opens the least angle round it.
void smooth(Triangulation& mesh, int first_free_vertex);

}  // namespace efs
