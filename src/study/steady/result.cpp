#include "study/steady/result.hpp"

#include "closure/passes/passive_field.hpp"
#include "numerics/quadrature.hpp"

namespace efs {
namespace {

/// The pool of a steady solution. Its quadrature is exact for the square of the velocity.
Pool steady_pool(const Problem& c, const Result& result) {
  Pool pool{result.surface};
  for (const NamedField& field : result.fields) {
    pool.fields.push_back({field.name, field.mean, field.through_floor, field.through_side_walls,
                           [&field](const Point& x) { return field.at(x)[0]; }});
  }
  if (!result.flow) return pool;
  pool.flow = [&result](const Point& x) { return result.flow->at(x); };
  const NodalFields& nodes = result.flow->nodes();
  pool.areas = Vector::Zero(count(nodes.elements) * count(triangle_rule));
  pool.velocity = Points::Zero(2, pool.areas.size());
  int point = 0;
  for (const std::array<int, 6>& places : nodes.elements) {
    if (nodes.region[places[0]] != 0) continue;
    Element element(nodes.points(Eigen::indexing::all, places).leftCols<3>(), true, {});
    element.velocity = nodes.velocity(Eigen::indexing::all, places);
    element.pressure.setZero();
    for (const auto& [L, weight] : triangle_rule) {
      pool.areas[point] = weight * element.area * 2 / halves(c);
      pool.velocity.col(point++) = element.at({L[0], L[1], L[2]}).v;
    }
  }
  return pool;
}

}  // namespace

void add_temperature(Result& result, const Problem& c, const Flow& flow) {
  if (!has_heat(c)) return;
  if (std::ranges::count(result.fields, temperature_name, &NamedField::name) > 0)
    throw Failure("the closure has its own field T, so thermal-diffusivity must be 0");
  result.fields.push_back(
      passive_field(flow, {.diffusivity = [&](Vec, Real) { return Real(c.thermal_diffusivity); },
                           .start = 1,
                           .name = temperature_name,
                           .wall_flux = [&](Vec, Real T) { return -c.wall_heat_transfer * T; }}));
}

std::shared_ptr<const SteadyFlow> nodal_flow(const Result& result, const Flow& flow) {
  // Each gas pocket's pressure gets the constant that balances the normal stress on average.
  const Iterate& last = *result.last;
  const Vector mean = normal_stress_imbalance(last.flow(), last.control) - last.chi;
  NodalFields nodes(flow);
  for (int node = 0; node < count(nodes.region); ++node) {
    if (nodes.region[node] > 0)
      nodes.pressure[node] -= mean[nodes.region[node] == 1 ? 0 : count(mean) - 1];
  }
  for (const NamedField& field : result.fields) {
    nodes.transported.emplace_back(field.name,
                                   (nodes.region.array() == 0).select(field.at(nodes.points), 0));
  }
  return std::make_shared<SteadyFlow>(std::move(nodes));
}

Measures measures_of(const Problem& c, const Result& result, const std::vector<Probe>& probes) {
  return measures_of(c, steady_pool(c, result), probes);
}

}  // namespace efs
