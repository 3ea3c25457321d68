// Not in the paper: the test of the boundary form, against the exact volume form.
//
// The boundary form has a discretisation error, so the test (54) cannot tell whether it is right.
// That error falls like 1/triangles, while that of a wrong or missing term does not fall at all.
#pragma once

#include "paper/appendix/beyond/choice_of_form.hpp"

namespace efs {

/// The relative differences between the two forms on one mesh; NaN without a boundary form.
struct FormGap {
  double inside = unknown;  // for smooth bumps that avoid the ends of the surface
  double at_lip = unknown;  // for a displacement that turns the surface about the lip
  int triangles = 0;

  /// In the base case, the least of the terms makes a gap of 0.09, and the lip's end term one
  /// above 1.
  static constexpr double largest_inside = 0.01;
  static constexpr double largest_at_lip = 0.05;  // the stress is singular there
  [[nodiscard]] bool is_too_large() const {
    return inside > largest_inside || at_lip > largest_at_lip;
  }
};

using BoundaryForm = std::function<Vector(const Iterate&, const Vector& adjoint)>;

FormGap gap_on_one_mesh(const ShapeProblem& problem,
                        const BoundaryForm& form = boundary_derivative);

/// The gaps on the case's mesh and, for as long as they are too large, on up to three finer ones.
std::vector<FormGap> compare_forms(ShapeProblem problem,
                                   const BoundaryForm& form = boundary_derivative);

inline double gap_between_forms(const ShapeProblem& problem) {
  return gap_on_one_mesh(problem).inside;
}

}  // namespace efs
