#include "closure/passes/passes.hpp"

#include "base/interrupt.hpp"
#include "closure/passes/warm_start.hpp"
#include "numerics/anderson.hpp"
#include "numerics/spline.hpp"
#include "paper/5b_optimiser/beyond/diagnosis.hpp"
#include "paper/5b_optimiser/beyond/gauss_newton.hpp"
#include "paper/5b_optimiser/beyond/linearisation.hpp"

namespace efs {
namespace {

/// A pass has changed nothing if it changes no position, velocity or stress by this share of its
/// size; see `sizes_of`.
constexpr double settled_change = 1e-6;
/// No size counts as less than this share of the natural one, or round-off would never settle.
constexpr double least_size = 1e-7;
constexpr int remembered_passes = 6;    // by Anderson's method; older ones mislead it
constexpr int most_setbacks = 3;        // passes that fail, and are tried again with half the step
constexpr double least_progress = 0.9;  // of a change over the one before; else the passes swing

/// The iterate's mesh and flow, moved to the shape of that surface.
Iterate moved_to(const Surface& shape, const Iterate& iterate) {
  Surface surface = iterate.control.surface;
  for (int c = 0; c < count(surface); ++c) {
    const Vector old_s = shape[c].arclength();
    const Vector s = surface[c].arclength();
    const CurveSpline spline(old_s / old_s.maxCoeff(), shape[c].points);
    for (int i = 0; i < count(s); ++i) surface[c].points.col(i) = spline(s[i] / s.maxCoeff());
  }
  return {iterate.discretisation, iterate.mesh_moved_to(surface), iterate.state};
}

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

/// What the changes of a packed solution are measured against: the height from the surface's lowest
/// point to its highest, the largest velocity, and the largest stress.
Vector sizes_of(const Iterate& iterate) {
  const Vector heights = iterate.control.surface[0].points.row(1);
  const auto [speed, stress] = largest_speed_and_stress(iterate);
  return packed_alike(iterate, heights.maxCoeff() - heights.minCoeff(), speed, stress)
      .cwiseMax(least_size * natural_sizes(iterate));
}

/// One more Gauss-Newton step for a search that has converged, if that lowers J. The error that its
/// tolerance allows differs from pass to pass, and can keep the passes from settling.
void polish(Search& search) {
  const Iterate& here = search.current();
  const Vector zeta = Linearisation(here).step_from(here);
  const std::optional<Iterate> next = search.trial(zeta, here.state);
  if (next && next->cost < here.cost && !next->is_degraded())
    search.accept(*next, zeta.lpNorm<Eigen::Infinity>());
}

/// The flow with that closure on the guess's mesh. Throws Failure.
Iterate solved_with(const Closure& closure, const Iterate& guess) {
  FlowSolver& solver = guess.discretisation->solver;
  solver.problem.closure = closure;
  const std::optional<Vector> state = solver.solve_from(guess.mesh, guess.state);
  return {guess.discretisation, guess.mesh, state ? *state : solver.solve(guess.mesh)};
}

/// Makes the closure from an iterate, and keeps the fields that it has transported.
struct RecordingMaker {
  Closure operator()(const Iterate& seen) try {
    const auto record = std::make_shared<FieldRecord>();
    Closure closure = make(steady_solution(seen.flow(), record));
    fields = record->fields();
    return closure;
  } catch (const BadInput& refusal) {  // work has been done by now
    throw Failure(refusal.what());
  }

  const ClosureMaker& make;
  std::vector<NamedField> fields{};
};

/// Goes on from the last surface with another closure, on the same mesh, so that a pass adds no
/// noise of its own. If that fails, the search is put back on the last solution.
Ending one_pass(Search& search, const std::function<Closure()>& make) {
  const Iterate here = search.current();
  const ShapeProblem before = search.problem();
  if (search.is_spent(before.parameters)) return search.given_up(End::out_of_iterations);
  FlowSolver& solver = here.discretisation->solver;
  Ending ending = ending_of([&] {
    const Closure closure = make();
    search.resume(solved_with(closure, here), {before.parameters, closure});
    return finish(search);
  });
  if (ending.converged()) return ending;
  solver.problem.closure = before.closure;
  if (!search.is_spent(before.parameters) && search.current().cost != here.cost)
    search.resume(here, before);
  return ending;
}

/// Chooses the solution that the next pass sees, between the one that the last pass saw and the one
/// that it found. While the mesh keeps changing, that is by a share which halves if the passes
/// swing. On one mesh, Anderson's method does better.
class Relaxation {
 public:
  explicit Relaxation(Iterate first) : seen_(std::move(first)) {}

  [[nodiscard]] const Iterate& seen() const { return seen_; }
  /// How far the last pass was from what it saw, as a share of its size.
  [[nodiscard]] double change() const { return change_; }
  /// Whether a pass on an unchanged mesh has ever failed to make progress.
  [[nodiscard]] bool has_stalled() const { return has_stalled_; }
  [[nodiscard]] bool has_settled() const { return !remeshed_ && change_ < settled_change; }

  void advance(const Iterate& found, int pass) {
    remeshed_ = found.discretisation != seen_.discretisation;
    if (remeshed_) seen_ = moved_to(seen_.control.surface, found);
    const Vector plain = packed(found) - packed(seen_);
    const Vector sizes = sizes_of(found).cwiseMax(sizes_of(seen_));
    const double before =
        std::exchange(change_, plain.cwiseQuotient(sizes).lpNorm<Eigen::Infinity>());
    if (remeshed_ || units_.size() == 0) {
      anderson_ = {};
      units_ = sizes;
    }
    if (change_ > least_progress * before) {
      if (remeshed_) share_ /= 2;
      has_stalled_ = has_stalled_ || !remeshed_;
    }
    if (pass % remembered_passes == 0) anderson_.forget();

    step_ = units_.cwiseProduct(anderson_.step(share_ * plain.cwiseQuotient(units_)));
    if (unpacked(packed(seen_) + step_, found).mesh.least_angle() <= 0) {
      step_ = plain;
      anderson_ = {};
    }
    seen_ = unpacked(packed(seen_) + step_, found);
  }

  /// After a pass has failed, takes back half of the last step. False if that is of no use.
  bool retreat() {
    if (step_.size() == 0 || ++setbacks_ > most_setbacks) return false;
    step_ /= 2;
    seen_ = unpacked(packed(seen_) - step_, seen_);
    anderson_ = {};
    return true;
  }

 private:
  Iterate seen_;
  Vector step_;  // that led to seen_
  Anderson anderson_;
  Vector units_;  // in which it works, so that the user's do not matter
  double share_ = 1;
  double change_ = infinity;
  bool remeshed_ = false;
  bool has_stalled_ = false;
  int setbacks_ = 0;
};

Ending settle(Search& search, const std::function<Closure(const Iterate& seen)>& make) {
  Relaxation relaxation(search.current());
  while (search.pass < search.problem().parameters.max_passes) {
    ++search.pass;
    Ending ending = one_pass(search, [&] { return make(relaxation.seen()); });
    if (!ending.converged()) {
      if (search.must_stop() || !relaxation.retreat()) return ending;
      continue;
    }
    if (relaxation.has_stalled() && !search.must_stop()) polish(search);
    relaxation.advance(search.current(), search.pass);
    if (relaxation.has_settled()) return ending;
  }
  return {End::stalled, "the last that is allowed, the surface or the flow still changed by " +
                            short_text(relaxation.change(), 2) +
                            " of its size; is the closure a continuous function of in.last?"};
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

Vector natural_sizes(const Iterate& iterate) {
  const Physics& physics = iterate.discretisation->solver.problem.physics;
  const double width = 2 * iterate.mesh.bounds().right;
  const auto [speed, largest_stress] = largest_speed_and_stress(iterate);
  const double stress = std::max(largest_stress, physics.surface_tension / width);
  return packed_alike(iterate, width, std::max(speed, stress * width / physics.liquid.viscosity),
                      stress)
      .cwiseMax(std::numeric_limits<double>::min());  // with no force at all, 0/0 must not arise
}

SolutionWithFields solve_in_passes(const ShapeProblem& first, const ClosureMaker& make,
                                   const IterationObserver& observer) {
  RecordingMaker maker{make};
  Solution solution = find_surface(first, observer, [&](Search& search) {
    Ending ending = settle(search, std::ref(maker));
    if (!ending.converged() && ending.reason != End::interrupted) {
      ending.cause =
          "the passes did not settle: in pass " + std::to_string(search.pass) + ", " + ending.cause;
    }
    return ending;
  });
  return {std::move(solution), maker.fields};
}

SolutionWithFields solve_near(const Solution& nearby, const ShapeProblem& first,
                              const ClosureMaker& make, const IterationObserver& observer) {
  constexpr int rough_triangles = 500;  // enough for a column
  RecordingMaker maker{make};
  Search search(first, observer);
  const Ending ending = ending_of([&] {
    if (!nearby.last) throw Failure("the nearby solution has no flow");
    check_problem(first);
    // The tolerance is a share of J for the initial guess, for which a coarse mesh will do.
    Problem rough = first.parameters;
    rough.triangles = std::min(rough.triangles, rough_triangles);
    search.start(initial_guess(rough), rough);

    const Iterate guess = carried_over(*nearby.last, {first.parameters, nearby.closure});
    const ShapeProblem problem{first.parameters, make ? maker(guess) : first.closure};
    const Iterate start = solved_with(problem.closure, guess);
    search.resume(start.is_degraded() ? problem.meshed(start.control.surface) : start, problem);
    const Ending found = finish(search);
    return diagnosed(found.converged() && make ? settle(search, std::ref(maker)) : found, search);
  });
  if (!ending.converged() && (!interrupted() || search.history().empty())) {
    return make ? solve_in_passes(first, make, observer)
                : SolutionWithFields{find_surface(first, observer)};
  }
  return {{.ending = ending,
           .surface = search.current().control.surface,
           .history = search.history(),
           .last = search.current(),
           .form = search.form,
           .method = search.method,
           .passes = search.pass,
           .closure = search.problem().closure},
          maker.fields,
          true};
}

}  // namespace efs
