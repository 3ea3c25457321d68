// Three ways to find κ in cell k from the volume fractions around it.
#pragma once

#include <optional>

#include "unsteady/grid.hpp"

namespace efs {

/// κ = -H''/(1 + H'²)^(3/2) from the heights H of three columns, if there are three clean ones.
std::optional<double> height_curvature(const Grid& grid, const Field& F, int k);

/// For drops and bubbles too small for columns: a parabola through the nearby PLIC segments.
double fitted_curvature(const Grid& grid, const Field& F, int k);

/// (10), with the minus sign that (9) needs: κ = -∇·(∇F/|∇F|), from normals at the corners.
double divergence_curvature(const Grid& grid, const Field& F, int k);

}  // namespace efs
