// Not in the paper: a steady transport equation in the liquid, for a closure's own quantity q.
//
//   v·∇q = ∇·(D ∇q) + source,   with   D ∂q/∂n = surface_flux on the surface
//
// Each vertex of the mesh has a finite volume, its Voronoi cell. Along each edge the flux is that
// of the exact solution in one dimension (Scharfetter and Gummel), so q cannot oscillate. It is of
// second order where diffusion rules the edge, and of first order where advection does.
#pragma once

#include "efs/closure.hpp"
#include "mesh/mesh.hpp"

namespace efs {

/// q at the vertices, for the velocities there; in the gas it is `start`. So it is in the liquid on
/// the lid, which is the inlet. Throws Failure with the cause.
Vector transported(const Mesh& mesh, const Points& velocity, const Transport& equation);

}  // namespace efs
