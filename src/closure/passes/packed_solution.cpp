#include "closure/passes/packed_solution.hpp"

namespace efs {
namespace {

/// A packed vector that has one value for each kind of entry.
Vector packed_alike(const Iterate& iterate, double length, double speed, double stress) {
  const Eigen::Index positions = iterate.mesh.vertices.size();
  Vector values = Vector::Constant(positions + iterate.state.size(), stress);
  values.head(positions).setConstant(length);
  values.segment(positions, 2 * iterate.flow().unknowns.node_count).setConstant(speed);
  return values;
}

/// The largest velocity and the largest stress of the state.
std::pair<double, double> largest_speed_and_stress(const Iterate& iterate) {
  const int velocities = 2 * iterate.flow().unknowns.node_count;
  return {iterate.state.head(velocities).lpNorm<Eigen::Infinity>(),
          iterate.state.tail(count(iterate.state) - velocities).lpNorm<Eigen::Infinity>()};
}

}  // namespace

Vector packed(const Iterate& iterate) {
  Vector values(iterate.mesh.vertices.size() + iterate.state.size());
  values << iterate.mesh.vertices.reshaped(), iterate.state;
  return values;
}

Iterate unpacked(const Vector& values, const Iterate& like) {
  Mesh mesh = like.mesh;
  mesh.vertices.reshaped() = values.head(mesh.vertices.size());
  return {like.discretisation, mesh, values.tail(like.state.size())};
}

Vector round_off_scales(const Iterate& iterate) {
  const Physics& physics = iterate.discretisation->solver.problem.physics;
  const double width = 2 * iterate.mesh.bounds().right;
  const auto [speed, largest_stress] = largest_speed_and_stress(iterate);
  const double stress = std::max(largest_stress, physics.surface_tension / width);
  return packed_alike(iterate, width, std::max(speed, stress * width / physics.liquid.viscosity),
                      stress)
      .cwiseMax(std::numeric_limits<double>::min());  // with no force at all, 0/0 must not arise
}

Vector convergence_scales(const Iterate& iterate) {
  // No size counts as less than this share of the natural one, or round-off would never converge.
  constexpr double least_size = 1e-7;
  const Vector heights = iterate.control.surface[0].points.row(1);
  const auto [speed, stress] = largest_speed_and_stress(iterate);
  return packed_alike(iterate, heights.maxCoeff() - heights.minCoeff(), speed, stress)
      .cwiseMax(least_size * round_off_scales(iterate));
}

}  // namespace efs
