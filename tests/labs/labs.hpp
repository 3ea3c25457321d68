// Labs 2 to 6, which need the whole library.
#pragma once

#include "check.hpp"
#include "figures/figures.hpp"
#include "verify/benchmarks.hpp"

namespace efs::labs {

/// The base case on a coarser mesh, so that the verdict comes soon.
Case small_case();
/// It has no cache: nothing that a student's function computes may reach another run.
Workbench bench_without_cache();
/// Throws Failure if the search does not converge.
Setup setup_of(const Case& c);
Solution converged_surface(const Case& c);
Panel surface_panel(const Case& c, const Solution& solution);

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
