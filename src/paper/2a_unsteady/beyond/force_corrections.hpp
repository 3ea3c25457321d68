// Not in the paper: two corrections to the surface force (9), without which it would feed energy
// and momentum into drops that should come to rest.
#pragma once

#include "paper/2a_unsteady/surface_force.hpp"

namespace efs {

/// Two cells with a segment each have different P. So ΔF is split at their face, where F is the
/// share of the face that is wet. That share also carries the liquid, so the work that the force
/// does is the energy that the interface loses.
inline double next_cells_part_of_dF(const Segments& segments, const Field& F,
                                    const InterfaceFace& face) {
  const Segment& next = segments[face.next_segment];
  const double side = next.cell == face.k ? 0.5 : -0.5;  // of its own cell, on which the face lies
  const double wet =
      (segments[face.segment].line.wet_share(face.d, side) + next.line.wet_share(face.d, -side)) /
      2;
  return 2 * side * (F[next.cell] - wet);
}

/// A drop or a bubble cannot push itself along: ∮ κ n ds = 0, in any direction d in which no wall
/// holds it. What the grid leaves of that sum is taken off as a P that is linear in x_d.
void cancel_net_forces(const Grid& grid, const Segments& segments,
                       std::vector<InterfaceFace>& faces);

}  // namespace efs
