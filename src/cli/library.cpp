// The public functions of efs/efs.hpp.
#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "efs/efs.hpp"
#include "input/keys.hpp"
#include "input/settings.hpp"
#include "shape/gradient_check.hpp"

namespace efs {
namespace {

void require_usable_name(const std::string& name, const std::string& what) {
  if (name.empty() || name[0] == '-' ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
    throw BadInput(what + " '" + name + "' needs a name of small letters, digits and hyphens");
  }
}

ShapeProblem problem_from(const ClosureModel& closure, const Settings& settings) {
  Case c;
  for (const auto& [key, value] : settings) {
    try {
      if (normal_spelling(key) == "closure") throw BadInput("the closure is the first argument");
      set_key(c, key, value, {closure});
    } catch (const BadInput& error) {
      throw BadInput(key + ": " + error.what());
    }
  }
  c.closure = closure.name;
  Workbench bench({catalogue_with({closure}).back()}, {}, 1, [](const std::string&) {});
  bench.check(c);
  return bench.problem(c);
}

}  // namespace

Catalogue catalogue_with(const std::vector<ClosureModel>& more) {
  Catalogue all = built_in_closures();
  all.insert(all.end(), more.begin(), more.end());
  for (const ClosureModel& model : all) {
    require_usable_name(model.name, "the closure");
    if (std::ranges::count(all, model.name, &ClosureModel::name) > 1) {
      throw BadInput("two closures are named '" + model.name + "'");
    }
    if (!model.make) throw BadInput("the closure '" + model.name + "' has no function make");
    for (const Parameter& parameter : model.parameters) {
      require_usable_name(parameter.name, "the parameter");
      if (std::ranges::count(case_keys(), parameter.name, &Key::name) > 0 ||
          is_program_flag(parameter.name)) {
        throw BadInput("the closure '" + model.name + "' cannot name a parameter '" +
                       parameter.name + "': efs uses that name");
      }
    }
  }
  return all;
}

SurfaceResult solve(const ClosureModel& closure, const Settings& settings) {
  const Solution solution = find_surface(problem_from(closure, settings));
  const Curve& right = solution.surface[0];
  SurfaceResult result{.converged = solution.converged(),
                       .failure = solution.failure,
                       .iterations = solution.iterations(),
                       .cost_initial = solution.initial_cost(),
                       .cost_final = solution.final_cost(),
                       .neck_half_width = neck(right).x(),
                       .neck_height = neck(right).y(),
                       .wall_height = right.points(1, right.edges()),
                       .curves = {}};
  for (const Curve& curve : solution.surface) {
    result.curves.emplace_back();
    for (const auto& p : curve.points.colwise()) result.curves.back().push_back({p.x(), p.y()});
  }
  return result;
}

GradientResult check_gradient(const ClosureModel& closure, const Settings& settings) {
  const GradientCheck check = check_gradient(problem_from(closure, settings));
  return {check.decades, check.best_error, check.taylor_order};
}

int run_program(int argc, const char* const* argv, const std::vector<ClosureModel>& closures) {
  return run_arguments({argv + std::min(argc, 1), argv + argc}, closures, std::cout, std::cerr);
}

}  // namespace efs
