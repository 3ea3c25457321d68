#include "study/sensitivity.hpp"

#include "base/interrupt.hpp"
#include "closure/passes/passes.hpp"
#include "io/case/keys.hpp"
#include "numerics/anderson.hpp"
#include "paper/5b_optimiser/beyond/linearisation.hpp"

namespace efs {
namespace {

constexpr int most_keys = 100;
/// Of a key's value: far above round-off and the closure's own iterations, and far below curvature.
constexpr double small_change = 1e-5;
/// Near zero, this share of the key's default, or of 1, takes the place of its value.
constexpr double least_scale = 1e-2;
/// Of a key that the unsteady run depends on, for a closure that needs one. A small change of such
/// a run is mostly noise.
constexpr double change_of_run = 0.03;
constexpr double settled_rate = 1e-4;  // the relative change of a sensitivity in its last pass

NumericKey numeric_key(const std::string& name, const Setup& c) {
  std::vector<std::string> names;
  for (const Parameter& own : c.closure.parameters) {
    if (names.emplace_back(normal_spelling(own.name)) == name)
      return {name, c.input.parameters.at(own.name), own.least, own.most, own.value, false};
  }
  const Key* const key = find_key(name);
  const auto shapes_surface = [](const Key& k) {
    return k.group == Group::physics || k.group == Group::averaged;
  };
  if (key == nullptr) {
    for (const Key& known : case_keys()) {
      if (shapes_surface(known)) names.push_back(known.name);
    }
    throw BadInput("neither efs nor the closure " + c.closure.name +
                   " has that key; did you mean " + nearest_spelling(name, names) +
                   ", or another --closure?");
  }

  const auto [least, most] = key->bounds;
  const Problem base = resolved({});
  if (name == "flow-rate") return {name, c.flow_rate, least, most, base.flow_rate, true};
  if (name == "inlet-half-width")
    return {name, c.inlet_half_width, least, most, base.inlet_half_width, true};
  const auto* const member = std::get_if<double Case::*>(&key->member);
  if (member == nullptr || !shapes_surface(*key))
    throw BadInput("it is not one of the numbers that shape the steady surface");
  const bool is_physical = key->group == Group::physics;
  const bool changes_run = is_physical && c.closure.needs_statistics;
  if (changes_run && !c.typed.statistics.empty()) {
    throw BadInput(
        "it changes the unsteady run, but " + c.typed.statistics +
        " holds the statistics of only one; leave out --statistics, and efs makes the runs");
  }
  return {name, c.typed.**member, least, most, Case{}.**member, is_physical, changes_run};
}

/// The mesh, stretched so that its box and its lips are those of the case.
Mesh stretched(Mesh mesh, const Problem& c) {
  const Box box = mesh.bounds();
  const double lip = has_column(c) ? mesh.vertices(0, mesh.curves[0][0]) : 0;
  const double new_lip = has_column(c) ? c.inlet_half_width : 0;
  for (auto p : mesh.vertices.colwise()) {
    const double x = std::abs(p.x());
    const double new_x = x < lip ? x / lip * new_lip
                                 : std::lerp(new_lip, c.width / 2, (x - lip) / (box.right - lip));
    p = Point(std::copysign(new_x, p.x()), p.y() / box.top * c.height);
  }
  return mesh;
}

/// The solution of a problem that is close to that of `here`, to first order, and packed.
Vector nearby_solution(const Iterate& here, const Linearisation& linear,
                       const ShapeProblem& problem) {
  const Mesh mesh = stretched(here.mesh, problem.parameters);
  const FlowProblem direct = averaged_problem(problem.parameters, problem.closure, mesh);
  const Unknowns unknowns(mesh, direct);
  Vector state = here.state;
  for (int k = 0; k < 2 * unknowns.node_count; ++k)
    state[k] = unknowns.fixed[k] ? unknowns.rest_state[k] : state[k];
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

/// The case with the key raised a little; or lowered, if that is not allowed. Also the change.
std::pair<Setup, double> nudged(Workbench& bench, const Setup& c, const NumericKey& key) {
  const double scale =
      std::max(std::abs(key.value), least_scale * (key.usual == 0 ? 1 : std::abs(key.usual)));
  const double step = (key.changes_run ? change_of_run : small_change) * scale;
  if (key.changes_run)
    bench.log("note: the sensitivity to " + key.name +
              " takes a second unsteady run, and has its noise");
  std::string cause;
  for (const double value : {key.value + step, key.value - step}) try {
      Case changed = c.typed;
      set_key(changed, key.name, exact_text(value), {c.closure});
      return {bench.setup(changed), value - key.value};
    } catch (const BadInput& refusal) {
      cause = refusal.what();
    }
  throw Failure(key.name + " cannot be changed: " + cause);
}

}  // namespace

std::vector<NumericKey> numeric_keys(const std::vector<std::string>& names, const Setup& c,
                                     const std::string& command) {
  if (names.empty() || count(names) > most_keys)
    throw BadInput(command + ": give from 1 to " + std::to_string(most_keys) + " keys");
  std::vector<NumericKey> keys;
  for (const std::string& typed : names) {
    within(joined({command, typed}, " "), [&] {
      const NumericKey& key = keys.emplace_back(numeric_key(normal_spelling(trimmed(typed)), c));
      if (std::ranges::count(keys, key.name, &NumericKey::name) > 1)
        throw BadInput("it is named twice");
      if (!(key.least < key.most)) throw BadInput("its bounds leave it no room");
    });
  }
  return keys;
}

// A closure that needs its solution sees the changed one, so the step is repeated in passes.
std::vector<Sensitivity> sensitivities(Workbench& bench, const Setup& c, const Iterate& here,
                                       const std::vector<NumericKey>& keys) {
  const bool in_passes = c.closure.needs_solution;
  const Linearisation linear(here);
  const auto solution = [&](const Setup& nearby, const Vector& change) {
    stop_if_interrupted();
    std::optional<SteadySolution> last;
    if (in_passes) last = steady_solution(unpacked(packed(here) + change, here));
    return nearby_solution(here, linear, {nearby, bench.closure_after(nearby, last)});
  };
  const Vector none = Vector::Zero(packed(here).size());
  const Vector unchanged = solution(c, none);

  std::vector<Sensitivity> all;
  for (const NumericKey& key : keys) {
    const auto [nearby, step] = nudged(bench, c, key);
    Vector change = none;
    Anderson anderson;
    for (int pass = 0;; ++pass) {
      const Vector update = solution(nearby, change) - unchanged - change;
      change += anderson.step(update);
      if (!in_passes || update.norm() <= settled_rate * change.norm()) break;
      if (pass == most_passes)
        throw Failure("the passes for the sensitivity to " + key.name + " did not settle");
    }
    const Points rates =
        change.head(here.mesh.vertices.size()).reshaped(2, here.mesh.vertices.cols()) / step;
    Sensitivity& sensitivity = all.emplace_back(Sensitivity{key.name, {}, change / step});
    for (const std::vector<int>& nodes : here.mesh.curves)
      sensitivity.curves.emplace_back(rates(Eigen::indexing::all, nodes));
  }
  return all;
}

}  // namespace efs
