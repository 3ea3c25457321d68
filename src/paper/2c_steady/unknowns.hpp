// Sec. II C, eq. (26): where each unknown of the steady flow stands in the vector that holds them.
//
// The unknowns are the velocity v, the pressure p, and the Lagrange multiplier Λ that enforces
// v·n = 0 on the surface. The velocity is continuous across the surface, but the pressure may jump.
#pragma once

#include "paper/2c_steady/flow_problem.hpp"

namespace efs {

/// A state is one vector, in three parts:
///   u₀ v₀ u₁ v₁ ...   at each vertex, and then at the middle of each edge;
///   p p p ...         at each vertex, but twice on the surface, where each phase has its own;
///   Λ Λ Λ ...         along each curve of the surface.
/// A "node" is a place that has a velocity, and a "number" is a position in this vector.
constexpr int velocity_number(int node, int direction) { return 2 * node + direction; }

/// An edge of the surface has 8 numbers:   u v   u v   u v      Λ     Λ
///                                         start end   middle   start end
struct SurfaceEdge {
  int curve;  // 0 right of the axis, and 1 left of it if the whole box is solved
  int index;  // of the edge along its curve, from the lip, where the surface leaves the inlet
  std::array<int, 3> nodes;  // start, end, middle
  std::array<int, 8> numbers;
  int liquid_triangle;
  int gas_triangle;
};

/// The numbering depends on the mesh's connections alone, so it survives mesh motion.
struct Unknowns {
  Unknowns(const Mesh& mesh, const FlowProblem& problem);

  /// A triangle has 6 nodes:    2        and 15 numbers: (u, v) at the nodes 0 to 5,
  ///                           5 4       and then p at the corners 0 to 2.
  ///                          0 3 1
  std::vector<std::array<int, 6>> nodes;
  std::vector<std::array<int, 15>> numbers;
  std::vector<SurfaceEdge> surface_edges;

  int node_count = 0;
  /// The number of Λ at each surface vertex but the lips. A curve's end shares its neighbour's.
  std::vector<int> multipliers;
  /// By number. The wall velocities, and one pressure in each sealed region, are not solved for.
  std::vector<bool> fixed;
  /// Zero but for the wall velocities.
  Vector rest_state;

  [[nodiscard]] int size() const { return count(fixed); }
};

}  // namespace efs
