// Not in the paper: the forces that hold the mean surface, measured in an unsteady run.
//
// Sum the mean vertical momentum balance over a column of the box, from the floor to the lid. With
// h(x) the equal-area line, κ its curvature and Δρ = ρ_L - ρ_G, it reads
//
//   weight + tension + drops + shear + floor + remainder = 0,   where
//   weight  = Δρ g (h - the mean of h)
//   tension = γκ
//   drops   = ⟨ρvv⟩ at the lid + the weight of the drops in the air
//   shear   = d/dx ∫ ⟨ρuv⟩ dy
//   floor   = ⟨p⟩ at the lid - ⟨p + ρvv⟩ at the floor + the weight of a level pool and its gas.
//
// Each term is a load: a downward force per unit of x. The remainder is not measured. It is what
// the others leave, chiefly the tension of the wrinkled surface beyond that of the mean line.
#pragma once

#include "paper/2b_averaging/averages.hpp"

namespace efs {

enum class Term { weight, tension, drops, shear, floor, remainder };
constexpr std::array term_names{"weight", "tension", "drops", "shear", "floor", "remainder"};
constexpr int term_count = term_names.size();

/// Why a flow whose ⟨F⟩ has a column has no such budget.
constexpr const char* no_budget_with_column =
    "the mean flow has a column of liquid from the lid to the pool, but the momentum budget and "
    "its loads need a surface with one height at each x; efs compare none takes this flow";

/// A row for each column of cells, and a column for each Term. Averaged with the mirror image.
Matrix mean_loads(const Problem& c, const Averages& mean);

/// The integral of each load from the axis to the places of profile_x.
Matrix forces_from_axis(const Grid& grid, const Matrix& loads);

}  // namespace efs
