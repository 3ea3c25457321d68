#include "closure/passes/passes.hpp"

#include "base/interrupt.hpp"
#include "numerics/anderson.hpp"
#include "numerics/spline.hpp"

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
void one_pass(Search& search, const Closure& closure) {
  const Iterate here = search.current();
  const ShapeProblem before = search.problem();
  FlowSolver& solver = here.discretisation->solver;
  try {
    solver.problem.closure = closure;
    const std::optional<Vector> state = solver.solve_from(here.mesh, here.state);
    search.resume({here.discretisation, here.mesh, state ? *state : solver.solve(here.mesh)},
                  {before.parameters, closure});
    finish(search);
  } catch (const Failure&) {
    solver.problem.closure = before.closure;
    if (!search.is_spent() && search.current().cost != here.cost) search.resume(here, before);
    throw;
  }
}

/// `last` is relaxed towards each new solution. While the mesh keeps changing, that is by a share
/// which halves if the passes swing; on one mesh, Anderson's method does better.
void settle(Search& search, const ClosureMaker& make,
            const std::shared_ptr<std::function<Real(Vec)>>& q) {
  Iterate last = search.current();
  Vector step;  // that led to `last`
  Anderson anderson;
  double share = 1;
  double change = infinity;
  for (int setbacks = 0; search.pass < most_passes;) {
    ++search.pass;
    try {
      one_pass(search, make(steady_solution(last, q)));
    } catch (const Failure&) {  // the step may have been too long
      if (step.size() == 0 || ++setbacks > most_setbacks || interrupted() || search.is_spent())
        throw;
      last = unpacked(packed(last) - (step /= 2), last);
      anderson = {};
      continue;
    }
    const Iterate& now = search.current();
    const bool remeshed = now.discretisation != last.discretisation;
    if (remeshed) last = moved_to(last.control.surface, now);
    const double before =
        std::exchange(change, relative_change(last, now, search.problem().parameters.width));
    if (!remeshed && change < settled_change) return;

    if (remeshed) anderson = {};
    if (remeshed && change > least_progress * before) share /= 2;
    if (search.pass % remembered_passes == 0) anderson.forget();
    const Vector plain = packed(now) - packed(last);
    step = anderson.step(share * plain);
    if (unpacked(packed(last) + step, now).mesh.least_angle() <= 0) {
      step = plain;
      anderson = {};
    }
    last = unpacked(packed(last) + step, now);
  }
  throw Failure("the last that is allowed, the surface or the flow still changed by " +
                short_text(change, 2) +
                " of its size; is the closure a continuous function of in.last?");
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
  Solution solution = find_surface(first, observer, [&](Search& search) {
    try {
      settle(search, make, q);
    } catch (const Interrupted&) {
      throw;
    } catch (const std::runtime_error& error) {  // even for BadInput, work has been done by now
      throw Failure("the passes did not settle: in pass " + std::to_string(search.pass) + ", " +
                    error.what());
    }
  });
  solution.transported = *q;
  return solution;
}

}  // namespace efs
