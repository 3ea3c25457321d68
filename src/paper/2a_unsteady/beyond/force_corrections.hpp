// Not in the paper: two corrections to the surface force (9), without which it would feed energy
// and momentum into drops that should come to rest.
#pragma once

#include "paper/2a_unsteady/surface_force.hpp"

namespace efs {

/// Two cells with a segment each have different P. So dF is split at their face, where F is the
/// share of the face that is wet, and each part takes its own cell's P. That share also carries the
/// liquid, so the work that the force does is the energy that the interface loses.
template <class Pressure>
void share_faces_between_segments(const Segments& segments, const Field& F, const Pressure& P,
                                  std::vector<InterfaceFace>& faces) {
  for (InterfaceFace& face : faces) {
    if (face.other_segment < 0) continue;
    const Segment& own = segments[face.segment];
    const Segment& other = segments[face.other_segment];
    const double side = other.cell == face.k ? 0.5 : -0.5;  // of the own cell, where the face lies
    const double wet = (own.line.wet_share(face.d, side) + other.line.wet_share(face.d, -side)) / 2;
    const double others_part_of_dF = 2 * side * (F[other.cell] - wet);
    face.force += (P(face.other_segment, face.y) - P(face.segment, face.y)) * others_part_of_dF;
  }
}

/// A drop or a bubble cannot push itself along: ∮ κ n ds = 0, in any direction d in which no wall
/// holds it. What the grid leaves of that sum is taken off as a P that is linear in x_d.
void cancel_net_forces(const Grid& grid, const Segments& segments,
                       std::vector<InterfaceFace>& faces);

}  // namespace efs
