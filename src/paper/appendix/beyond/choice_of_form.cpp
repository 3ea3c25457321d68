#include "paper/appendix/beyond/choice_of_form.hpp"

namespace efs {

bool has_boundary_form(const ShapeProblem& problem) {
  const Closure& closure = problem.closure;
  return !closure.a && !closure.traction && !closure.stress && !closure.force &&
         has_column(problem.parameters);
}

Form chosen_form(const ShapeProblem& problem) {
  const Gradient asked = problem.parameters.gradient;
  if (asked == Gradient::boundary && !has_boundary_form(problem)) {
    throw BadInput(
        "--gradient: the boundary form (A18) is derived only for a surface with a column, and for "
        "a closure that gives b alone; use volume or auto");
  }
  return asked != Gradient::volume && has_boundary_form(problem) ? Form::boundary : Form::volume;
}

}  // namespace efs
