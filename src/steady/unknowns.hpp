// The numbering of the unknowns: P2 velocity, P1 pressure, and the P1 multiplier of v·n = 0.
#pragma once

#include "steady/flow_problem.hpp"

namespace efs {

struct SurfaceEdge {
  int curve;
  int index;                   // along its curve
  std::array<int, 3> nodes;    // start, end, midpoint
  std::array<int, 8> numbers;  // (u, v) at those nodes, then the multiplier at the start and end
  int liquid_triangle;
  int gas_triangle;
};

/// A state is one vector: (u, v) of node k at 2k and 2k + 1, then the pressures, then the
/// multipliers. The nodes are the vertices, then the midpoints of the edges.
/// The numbering depends on the mesh's connections alone, so it survives mesh motion.
struct Unknowns {
  Unknowns(const Mesh& mesh, const FlowProblem& problem);

  /// Of each triangle: its corners, then the midpoints of the edges 01, 12 and 20.
  std::vector<std::array<int, 6>> nodes;
  /// Of each triangle: (u, v) at those nodes, then p at its corners. Each phase has its own p on
  /// the surface.
  std::vector<std::array<int, 15>> numbers;
  std::vector<SurfaceEdge> surface_edges;

  int node_count = 0;
  /// One at each surface node but the lips, which share their neighbours'. So does each wall node.
  std::vector<int> multipliers;
  /// The wall velocities, and one pressure in each sealed region, are not solved for.
  std::vector<bool> fixed;
  /// Zero but for the wall velocities.
  Vector rest_state;

  [[nodiscard]] int size() const { return count(fixed); }
};

}  // namespace efs
