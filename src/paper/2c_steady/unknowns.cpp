// Sec. II C, eq. (26): numbers the unknowns, and marks those that the walls prescribe.
#include "paper/2c_steady/unknowns.hpp"

namespace efs {
namespace {

struct EdgeRecord {
  int midpoint;
  std::vector<int> triangles;  // one on the boundary, else two
};
using EdgeTable = std::map<std::pair<int, int>, EdgeRecord>;

EdgeTable number_nodes(const Mesh& mesh, Unknowns& unknowns) {
  EdgeTable edges;
  unknowns.node_count = static_cast<int>(mesh.vertices.cols());
  for (int t = 0; t < count(mesh.triangles); ++t) {
    std::array<int, 6>& nodes = unknowns.nodes.emplace_back();
    for (int k = 0; k < 3; ++k) {
      nodes[k] = mesh.triangles[t][k];
      EdgeRecord& edge = edges[std::minmax(nodes[k], mesh.triangles[t][(k + 1) % 3])];
      if (edge.triangles.empty()) edge.midpoint = unknowns.node_count++;
      edge.triangles.push_back(t);
      nodes[3 + k] = edge.midpoint;
    }
  }
  unknowns.fixed.assign(2 * unknowns.node_count, false);
  return edges;
}

int add_unknown(Unknowns& unknowns) {
  unknowns.fixed.push_back(false);
  return unknowns.size() - 1;
}

void number_pressures(const Mesh& mesh, Unknowns& unknowns) {
  std::map<std::pair<int, int>, int> pressure;  // by region and vertex
  for (int t = 0; t < count(mesh.triangles); ++t) {
    std::array<int, 15>& numbers = unknowns.numbers.emplace_back();
    for (int k = 0; k < 12; ++k) numbers[k] = velocity_number(unknowns.nodes[t][k / 2], k % 2);
    for (int k = 0; k < 3; ++k) {
      const auto [entry, is_new] = pressure.try_emplace({mesh.region[t], mesh.triangles[t][k]});
      if (is_new) entry->second = add_unknown(unknowns);
      numbers[12 + k] = entry->second;
    }
  }
  // Fix the first pressure of each region, which is in a corner of the box.
  for (int region = 0; region <= count(mesh.curves); ++region) {
    unknowns.fixed[pressure.lower_bound({region, 0})->second] = true;
  }
}

void number_multipliers(const Mesh& mesh, const EdgeTable& edges, Unknowns& unknowns) {
  const auto u = [](int node) { return velocity_number(node, 0); };
  const auto v = [](int node) { return velocity_number(node, 1); };
  for (int c = 0; c < count(mesh.curves); ++c) {
    const std::vector<int>& curve = mesh.curves[c];
    int at_start = add_unknown(unknowns);
    if (mesh.surface()[c].first_free() == 0) unknowns.multipliers.push_back(at_start);
    for (int e = 0; e + 1 < count(curve); ++e) {
      // The walls hold v·n at a curve's ends, so a Λ of their own would make the matrix singular.
      // The first and the last edge therefore have one Λ for both their vertices.
      const bool is_end_edge = e == 0 || e + 2 == count(curve);
      const int at_end = is_end_edge ? at_start : add_unknown(unknowns);
      const auto [a, b] = std::pair(curve[e], curve[e + 1]);
      const auto& [m, triangles] = edges.at(std::minmax(a, b));
      const int wet = mesh.is_liquid(triangles[0]) ? 0 : 1;
      unknowns.surface_edges.push_back(
          {.curve = c,
           .index = e,
           .nodes = {a, b, m},
           .numbers = {u(a), v(a), u(b), v(b), u(m), v(m), at_start, at_end},
           .liquid_triangle = triangles[wet],
           .gas_triangle = triangles[1 - wet]});
      unknowns.multipliers.push_back(at_end);
      at_start = at_end;
    }
  }
}

}  // namespace

Unknowns::Unknowns(const Mesh& mesh, const FlowProblem& problem) {
  const EdgeTable edges = number_nodes(mesh, *this);
  number_pressures(mesh, *this);
  number_multipliers(mesh, edges, *this);

  rest_state = Vector::Zero(size());
  const auto prescribe = [&](int node, const Point& p) {
    const WallVelocity velocity = problem.wall_velocity(p);
    for (int d = 0; d < 2; ++d) {
      fixed[velocity_number(node, d)] = velocity[d].has_value();
      rest_state[velocity_number(node, d)] = velocity[d].value_or(0);
    }
  };
  for (const auto& [ends, edge] : edges) {
    if (edge.triangles.size() == 2) continue;
    const auto [a, b] = ends;
    prescribe(a, mesh.vertices.col(a));
    prescribe(b, mesh.vertices.col(b));
    prescribe(edge.midpoint, (mesh.vertices.col(a) + mesh.vertices.col(b)) / 2);
  }
}

}  // namespace efs
