// Sec. IV, eqs. (27)-(45): the algebraic closure.
//
//   a = 0,   b = β n_y e_y,   β = (ρ_L - ρ_G) V_d² φ (1 - φ),   with φ = ⟨F⟩ at x = r₀
//
// By Assumption 4 the drops are rigid, and fall at a constant speed through still gas. A point at
// the distance x from the axis then sees a train of square pulses (Fig. 4b), so every time average
// is a sum of two terms. closure/models/algebraic.cpp hands the result to the steady solver.
#pragma once

#include "paper/3_model/drop_train.hpp"

namespace efs {

/// (28)-(29): F(t, x). The velocity is v = V_d F, and u = 0 by (27).
double pulse_indicator(const DropTrain& drops, double t, double x);

/// (30): ⟨F⟩(x), half an ellipse.
double mean_indicator(const DropTrain& drops, double x);

/// (34)-(35): the half-width r₀ of the sharp column that holds as much liquid as ⟨F⟩.
double sharp_half_width(const DropTrain& drops);

/// (33): F̃(x).
double sharp_indicator(const DropTrain& drops, double x);

/// The products of (31) and (36) that do not vanish by (37).
struct PulseCorrelations {
  double Fv;   // ⟨F'v'⟩
  double Fvv;  // ⟨F'v'v'⟩
};

/// (38)-(42), where F' = F - `sharp`: 1 in the inner region and 0 in the other two.
/// The last term of (39) and (41a) is misprinted; see notes/misprints.md.
PulseCorrelations pulse_correlations(const DropTrain& drops, double x, double sharp);

/// (43)-(45): β in b = β n_y e_y. ⟨F'v'⟩ has no jump, so a = 0.
double pulse_beta(const DropTrain& drops, double density_jump);

}  // namespace efs
