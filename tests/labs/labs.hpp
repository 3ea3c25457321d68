// Each lab of notes/labs.md has a check against exact answers, and a run of the real solver.
#pragma once

#include "base/text.hpp"
#include "figures/figures.hpp"
#include "verify/benchmarks.hpp"

namespace efs::labs {

/// What is wrong with the student's function, in plain words.
struct Mistake {
  std::string message;
};

/// A wrong answer that is often given, and what to say to it.
struct Trap {
  Vector values;
  std::string advice;
};

/// Throws a Mistake unless `yours` is `exact`, to within `tolerance` times its largest entry. The
/// message names a trap that fits, or a wrong sign or factor.
void compare(const std::string& what, const Vector& yours, const Vector& exact, double tolerance,
             const std::vector<Trap>& traps = {});

/// Tells the student that a step of the check has passed.
void praise(const std::string& step);

/// The base case on a coarser mesh, so that the verdict comes soon.
Case small_case();
/// It has no cache: nothing that a student's function computes may reach another run.
Workbench bench_without_cache();
/// Throws Failure if the search does not converge.
Setup setup_of(const Case& c);
Solution converged_surface(const Case& c);
Panel surface_panel(const Case& c, const Solution& solution);

void check_flux();
Report draw_vortex();
void check_projection();
Report draw_bubble();
void check_correlations();
Report draw_closure();
void check_weak_form();
Report draw_cavity();
void check_adjoint();
Report draw_adjoint();
void check_direction();
Report draw_search();

}  // namespace efs::labs
