#include "study/steady/sensitivity.hpp"

#include "base/interrupt.hpp"
#include "closure/passes/passes.hpp"
#include "closure/passes/warm_start.hpp"
#include "numerics/anderson.hpp"
#include "paper/5b_optimiser/beyond/linearisation.hpp"
#include "study/steady/difference_step.hpp"

namespace efs {
namespace {

/// Of a key that the unsteady run depends on, for a closure that needs one. A small change of such
/// a run is mostly noise.
constexpr double unsteady_relative_step = 0.03;
constexpr double sensitivity_tolerance =
    1e-4;  // the relative change of a sensitivity in its last pass

/// The state, with the velocities that this problem prescribes on the walls of this mesh.
Vector with_wall_velocities(Vector state, const Unknowns& unknowns, const FlowProblem& problem,
                            const Mesh& mesh) {
  for (const std::array<int, 6>& nodes : unknowns.nodes) {
    for (int k = 0; k < 12; ++k) {
      const int node = k / 2;
      const int number = velocity_number(nodes[node], k % 2);
      if (!unknowns.fixed[number]) continue;
      const int other = node < 3 ? node : (node + 1) % 3;  // a corner, or the middle of a side
      const Point x = (mesh.vertices.col(nodes[node % 3]) + mesh.vertices.col(nodes[other])) / 2;
      state[number] = problem.wall_velocity(x)[k % 2].value_or(0);
    }
  }
  return state;
}

/// The solution of a problem that is close to that of `here`, to first order, and packed.
Vector nearby_solution(const Iterate& here, const Linearisation& linear,
                       const ShapeProblem& problem) {
  const Mesh mesh = stretched_to(problem.parameters, here.mesh);
  const FlowProblem direct = averaged_problem(problem.parameters, problem.closure, mesh);
  const Unknowns& unknowns = here.discretisation->solver.unknowns;
  Vector state = with_wall_velocities(here.state, unknowns, direct, mesh);
  state += linear.state_change(Flow(direct, mesh, unknowns, state).residual());

  const Control control(mesh, direct.physics.contact_angle);
  const Surface guess = initial_guess(problem.parameters);
  Vector excess_gas(guess.size());
  for (int c = 0; c < count(guess); ++c)
    excess_gas[c] = control.surface[c].gas_area() - guess[c].gas_area();
  const Vector zeta = linear.balancing(
      here.control, normal_stress_imbalance({direct, mesh, unknowns, state}, control), excess_gas);
  const Vector V = here.discretisation->motion.extend(here.control.motions * zeta);
  Vector values(V.size() + state.size());
  values << mesh.vertices.reshaped() + V, state + linear.state_change(linear.by_vertices * V);
  return values;
}

/// The case with the key raised by the step; or lowered, if that is not allowed. Also the change.
std::pair<Setup, double> with_step(Workbench& bench, const Setup& c, const NumericKey& key,
                                   double step) {
  std::string cause;
  for (const double value : {key.value + step, key.value - step}) try {
      return {bench.checked(changed(c, {{key.name, value}})), value - key.value};
    } catch (const BadInput& refusal) {
      cause = refusal.what();
    }
  throw Failure("it cannot be changed: " + cause);
}

/// The solutions of cases that are close to that of `here`. Each is given as its change from that
/// one, packed and over the natural sizes.
class NearbySolutions {
 public:
  NearbySolutions(Workbench& bench, const Setup& c, const Iterate& here)
      : sizes(round_off_scales(here)), bench_(bench), here_(here), linear_(here) {
    unchanged_ = solution(c, Vector::Zero(sizes.size()));
  }

  /// After one pass, in which a closure that needs its solution sees that of `here`.
  [[nodiscard]] Vector first_change(const Setup& nearby) const {
    return solution(nearby, Vector::Zero(sizes.size())) - unchanged_;
  }

  /// Such a closure must see the changed solution, so the step is repeated in passes.
  [[nodiscard]] Vector settled_change(const Setup& nearby, const Vector& first) const {
    constexpr double round_off = 1e-13;  // of a solution, over its natural sizes
    Anderson anderson;
    Vector change = anderson.step(first);
    for (int pass = 0; pass < nearby->max_passes; ++pass) {
      const Vector update = solution(nearby, change) - unchanged_ - change;
      change += anderson.step(update);
      if (update.lpNorm<Eigen::Infinity>() <=
          sensitivity_tolerance * change.lpNorm<Eigen::Infinity>() + round_off)
        return change;
    }
    throw Failure("the passes for its sensitivity did not converge; raise max-passes");
  }

  const Vector sizes;

 private:
  [[nodiscard]] Vector solution(const Setup& nearby, const Vector& seen_change) const {
    stop_if_interrupted();
    std::optional<SteadySolution> last;
    if (nearby.closure().needs_solution) {
      const Iterate seen = unpacked(packed(here_) + sizes.cwiseProduct(seen_change), here_);
      FlowProblem problem = here_.flow().problem;
      problem.rain = rain_through_surface(nearby);  // it brings a transported field in
      last = steady_solution({problem, seen.mesh, here_.flow().unknowns, seen.state});
    }
    return nearby_solution(here_, linear_, {nearby, bench_.closure_after(nearby, last)})
        .cwiseQuotient(sizes);
  }

  Workbench& bench_;
  const Iterate& here_;
  Linearisation linear_;
  Vector unchanged_;
};

/// The derivative of the packed solution by the key.
Sensitivity solution_rate(Workbench& bench, const Setup& c, const NearbySolutions& near,
                          const NumericKey& key) {
  if (key.is_passive) {  // h may be 0, and then counts against α/depth
    const double step = first_difference_step(key.value, c->thermal_diffusivity / c->depth);
    return {key.name, {}, Vector::Zero(near.sizes.size()), step};
  }
  const auto difference = [&](double step) {
    const auto [nearby, taken] = with_step(bench, c, key, step);
    return FiniteDifference{taken, near.first_change(nearby)};
  };
  FiniteDifference found;
  if (key.changes_run) {
    bench.log("note: the sensitivity to " + key.name +
              " takes a second unsteady run, and has its noise");
    // The one such key whose default is 0 is the stream's half-width.
    const double default_value = key.default_value != 0 ? key.default_value : c->radius;
    found =
        difference(unsteady_relative_step * std::abs(key.value != 0 ? key.value : default_value));
  } else {
    found = linear_difference(difference, key.value, key.default_value);
  }
  if (c.closure().needs_solution)
    found.change = near.settled_change(with_step(bench, c, key, found.step).first, found.change);
  // A key that leaves the flow alone may still act on a field.
  const double step =
      found.is_negligible ? first_difference_step(key.value, key.default_value) : found.step;
  return {key.name, {}, near.sizes.cwiseProduct(found.change) / found.step, step};
}

}  // namespace

std::vector<Sensitivity> sensitivities(Workbench& bench, const Setup& c, const Iterate& here,
                                       const std::vector<NumericKey>& keys) {
  const NearbySolutions near(bench, c, here);
  std::vector<Sensitivity> all;
  for (const NumericKey& key : keys) try {
      Sensitivity& rates = all.emplace_back(solution_rate(bench, c, near, key));
      const auto vertices = Points::Map(rates.solution.data(), 2, here.mesh.vertices.cols());
      for (const std::vector<int>& nodes : here.mesh.curves)
        rates.curves.emplace_back(vertices(Eigen::indexing::all, nodes));
    } catch (const Failure& failure) {
      stop_if_interrupted();
      throw Failure(key.name + ": " + failure.what());
    }
  return all;
}

Matrix derivatives_of(const Quantities& quantities, Workbench& bench, const Setup& c,
                      const Iterate& here, const std::vector<NumericKey>& keys,
                      const std::vector<Sensitivity>& rates) {
  const Vector unchanged = quantities(c, bench.result_at(c, here));
  Matrix columns(unchanged.size(), keys.size());
  for (int k = 0; k < count(keys); ++k) {
    const auto [nearby, step] = with_step(bench, c, keys[k], rates[k].step);
    const Iterate there = unpacked(packed(here) + step * rates[k].solution, here);
    const Vector values = quantities(nearby, bench.result_at(nearby, there));
    if (values.size() != unchanged.size())
      throw Failure(keys[k].name + ": the closure's fields change with it");
    columns.col(k) = (values - unchanged) / step;
  }
  return columns;
}

}  // namespace efs
