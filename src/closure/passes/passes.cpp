#include "closure/passes/passes.hpp"

#include "base/interrupt.hpp"
#include "numerics/anderson.hpp"
#include "numerics/spline.hpp"
#include "paper/5b_optimiser/beyond/gauss_newton.hpp"

namespace efs {
namespace {

/// A pass has changed nothing if it moves no node by this share of the width, and changes no
/// velocity by that share of the largest, or of the unit if that is larger.
constexpr double settled_change = 1e-6;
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

double relative_change(const Iterate& from, const Iterate& to, double width) {
  const Eigen::Index velocities = 2 * to.discretisation->solver.unknowns.node_count;
  const double speed = std::max(to.state.head(velocities).lpNorm<Eigen::Infinity>(), 1.0);
  return std::max((to.mesh.vertices - from.mesh.vertices).lpNorm<Eigen::Infinity>() / width,
                  (to.state - from.state).head(velocities).lpNorm<Eigen::Infinity>() / speed);
}

/// Goes on from the last surface with another closure, on the same mesh, so that a pass adds no
/// noise of its own. If that fails, the search is put back on the last solution.
Ending one_pass(Search& search, const std::function<Closure()>& make) {
  const Iterate here = search.current();
  const ShapeProblem before = search.problem();
  if (search.is_spent(before.parameters)) return search.given_up(End::out_of_iterations);
  FlowSolver& solver = here.discretisation->solver;
  Ending ending = ending_of([&] {
    const Closure closure = make();
    solver.problem.closure = closure;
    const std::optional<Vector> state = solver.solve_from(here.mesh, here.state);
    search.resume({here.discretisation, here.mesh, state ? *state : solver.solve(here.mesh)},
                  {before.parameters, closure});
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
  [[nodiscard]] bool has_settled() const { return !remeshed_ && change_ < settled_change; }

  void advance(const Iterate& found, int pass, double width) {
    remeshed_ = found.discretisation != seen_.discretisation;
    if (remeshed_) seen_ = moved_to(seen_.control.surface, found);
    const double before = std::exchange(change_, relative_change(seen_, found, width));
    if (remeshed_) anderson_ = {};
    if (remeshed_ && change_ > least_progress * before) share_ /= 2;
    if (pass % remembered_passes == 0) anderson_.forget();

    const Vector plain = packed(found) - packed(seen_);
    step_ = anderson_.step(share_ * plain);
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
  double share_ = 1;
  double change_ = infinity;
  bool remeshed_ = false;
  int setbacks_ = 0;
};

Ending settle(Search& search, const std::function<Closure(const Iterate& seen)>& make) {
  Relaxation relaxation(search.current());
  while (search.pass < most_passes) {
    ++search.pass;
    Ending ending = one_pass(search, [&] { return make(relaxation.seen()); });
    if (!ending.converged()) {
      if (search.must_stop() || !relaxation.retreat()) return ending;
      continue;
    }
    relaxation.advance(search.current(), search.pass, search.problem().parameters.width);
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

Solution solve_in_passes(const ShapeProblem& first, const ClosureMaker& make,
                         const IterationObserver& observer) {
  const auto q = std::make_shared<std::function<Real(Vec)>>();
  const auto closure_after = [&](const Iterate& seen) {
    try {
      return make(steady_solution(seen, q));
    } catch (const BadInput& refusal) {  // work has been done by now
      throw Failure(refusal.what());
    }
  };
  Solution solution = find_surface(first, observer, [&](Search& search) {
    Ending ending = settle(search, closure_after);
    if (!ending.converged() && ending.reason != End::interrupted) {
      ending.cause =
          "the passes did not settle: in pass " + std::to_string(search.pass) + ", " + ending.cause;
    }
    return ending;
  });
  solution.transported = *q;
  return solution;
}

}  // namespace efs
