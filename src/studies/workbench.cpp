#include "studies/workbench.hpp"

#include <algorithm>

#include "closure/guard.hpp"
#include "input/checks.hpp"
#include "input/keys.hpp"
#include "input/settings.hpp"
#include "shape/initial_guess.hpp"
#include "studies/build_info.hpp"

namespace efs {
namespace {

void write_solution(ArchiveWriter& out, const Solution& solution) {
  out.text(solution.failure);
  for (const Curve& curve : solution.surface) out.array(curve.points);
  out.integer(count(solution.history));
  for (const IterationRecord& record : solution.history) {
    for (const double value :
         {record.cost, record.step, record.neck_half_width, record.eddy_viscosity}) {
      out.number(value);
    }
    out.integer(record.triangles);
    out.integer(record.remeshed ? 1 : 0);
  }
}

/// `solution` comes with a surface of the right kind.
void read_solution(ArchiveReader& in, Solution& solution) {
  solution.failure = in.text();
  for (Curve& curve : solution.surface) curve.points = in.array();
  solution.history.resize(in.length());
  for (int k = 0; k < count(solution.history); ++k) {
    IterationRecord& record = solution.history[k];
    record.iteration = k;
    for (double* value :
         {&record.cost, &record.step, &record.neck_half_width, &record.eddy_viscosity}) {
      *value = in.number();
    }
    record.triangles = in.length();
    record.remeshed = in.length() == 1;
  }
}

/// The fingerprint of the source behind a surface; empty if the model is not one of the tree's.
std::string steady_code(const ClosureModel& model) {
  std::string file = "closure/models/" + normal_spelling(model.name) + ".cpp";
  std::ranges::replace(file, '-', '_');
  const auto is_it = [&](const ClosureModel& ours) {
    return normal_spelling(ours.name) == model.name &&
           ours.make.target_type() == model.make.target_type();
  };
  if (code_of({file}).empty() || std::ranges::none_of(built_in_closures(), is_it)) return {};
  std::vector<std::string> sources{"include/", "numerics/", "model/", "averaging/averages",
                                   "mesh/",    "steady/",   "shape/", "studies/workbench",
                                   file};
  for (const auto& [path, hash] : source_hashes()) {  // all that closures may share
    const bool is_model = path.starts_with("closure/models/") && path.ends_with(".cpp");
    if (path.starts_with("closure/") && !is_model) sources.push_back(path);
  }
  return code_of(sources);
}

}  // namespace

Workbench::Workbench(Catalogue closures, const Path& cache, int threads, const Log& progress)
    : catalogue(std::move(closures)),
      runs({cache, progress}),
      workers(threads),
      log(progress),
      cache_{cache, progress} {}

void Workbench::check(const Case& c) {
  check_steady(with_inlet(c));
  const Surface guess = initial_guess(with_inlet(c));
  if (find_closure(catalogue, c.closure).needs_statistics) return runs.check(c);
  try {
    refuse_net_jump(closure(c), guess);
  } catch (const ClosureFailure&) {  // that is this case's result, and no fault of the request
  }
}

Case Workbench::with_inlet(Case c) const {
  if (c.inlet == "auto") c.inlet = find_closure(catalogue, c.closure).rain ? "rain" : "column";
  return c;
}

Closure Workbench::closure(const Case& c) {
  const ClosureModel& model = find_closure(catalogue, c.closure);
  if (!model.needs_statistics) return make_closure(model, c);
  const Physics physics = scaled_physics(c);
  return make_closure(model, c,
                      smooth_fields(Averages(runs.statistics(c)), physics.density_jump()));
}

Solution Workbench::solve(const Case& c) {
  Solution solution;
  try {
    solution = find_surface(problem(c));
    solution.last.reset();
  } catch (const ClosureFailure& failure) {
    solution.failure = failure.what();
    solution.surface = initial_guess(with_inlet(c));
  }
  return solution;
}

const Solution& Workbench::surface(const Case& c) {
  CacheKey key =
      find_closure(catalogue, c.closure).needs_statistics ? UnsteadyRuns::key(c) : CacheKey{};
  key.parameters += case_text(c, {Group::physics, Group::averaged});
  return surfaces_.get(key.parameters, [this, c, key] { return cached_surface(c, key); });
}

Solution Workbench::cached_surface(const Case& c, CacheKey key) {
  // Nothing tells when a closure from outside the tree, or a statistics file, has changed.
  const std::string code = steady_code(find_closure(catalogue, c.closure));
  const bool cacheable = c.statistics.empty() && !code.empty();
  key.code += code;

  Solution solution;
  solution.surface = initial_guess(with_inlet(c));
  if (cacheable && cache_.load(key, [&](ArchiveReader& in) { read_solution(in, solution); })) {
    return solution;
  }
  solution = solve(c);
  log("Surface with closure " + c.closure + ", by " + c.method + ": " +
      (solution.converged() ? std::to_string(solution.iterations()) + " iterations"
                            : solution.failure));
  if (cacheable) cache_.store(key, [&](ArchiveWriter& out) { write_solution(out, solution); });
  return solution;
}

Case with_closure(Case c, const std::string& closure) {
  c.closure = normal_spelling(closure);
  return c;
}

}  // namespace efs
