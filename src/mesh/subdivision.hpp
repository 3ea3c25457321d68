// Uniform refinement of a mesh.
#pragma once

#include "mesh/mesh.hpp"

namespace efs {

/// Cuts each edge into n parts, and so each triangle into n² similar ones. The new triangle t lies
/// in the old triangle t/n².
Mesh subdivided(const Mesh& mesh, int n);

}  // namespace efs
