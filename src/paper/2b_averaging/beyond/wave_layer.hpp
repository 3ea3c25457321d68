// Not in the paper: the true a and b of (26), measured in an unsteady run.
//
// The waves visit a layer around the true line h(x). Its base y_b(x) is where ⟨F⟩ = 0.9. The steady
// flow should equal ⟨v⟩ below the base, and go on smoothly up to h. So let ũ be ⟨u⟩ below the base,
// and its extrapolation above. Three terms on the surface then stand for the layer:
//
//   flux   q = ∫ ⟨Fu⟩ dy - ∫₀ʰ ũ dy
//   shear  τ = t·2μS·n, with the strain rate S of the mean flow under the layer
//   load   P = drops + ∫ ∂⟨ρuv⟩/∂x dy - ∫ ∂(⟨u⟩⟨v⟩)/∂x dy - ⟨v⟩²(y_b) + ½⟨u'² - v'²⟩(y₀)
//
// The flux is the liquid that moves along the layer, beyond what the steady flow carries: chiefly
// the integral of A_x/(ρ_L - ρ_G) of (23a). By (19) its divergence leaves the steady liquid, and by
// (26e) and (26g) that is a = -2 dq/ds. Under a travelling wave, q is the Stokes transport.
//
// The load is the vertical momentum budget of budget.hpp, from a level y₀ in the pool up to the
// lid. Its second integral ends at the base: with ⟨v⟩², it takes out the mean flow's own momentum
// flux, which the steady equations supply. The last term is there because the Reynolds stress of
// irrotational waves only adds ½⟨u'² + v'²⟩ to the pressure. The load uses neither the weight nor
// the tension of the true line.
#pragma once

#include "efs/closure.hpp"
#include "paper/2b_averaging/averages.hpp"

namespace efs {

/// Why these terms cannot be measured in this flow; empty if they can.
std::string why_no_wave_layer(const Problem& c, const Averages& mean);

/// The terms, averaged with their mirror images and smoothed by truncated Fourier series.
MeanLayer wave_layer(const Problem& c, const Averages& mean);

}  // namespace efs
