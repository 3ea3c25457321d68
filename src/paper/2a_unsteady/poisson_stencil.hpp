// Sec. II A, eqs. (1b) and (2b): the five-point stencil of the pressure's Poisson equation.
//
//   -∇·(Δt/ρ ∇p) = Σ c (p in the cell - p in its neighbour),   with   c = Δt/(ρ h²)
//
// The sum is over the four faces of a cell, and ρ is the density on the face. Think of c as the
// face's conductance: the sum is then the flow that the pressure drives out of the cell. On the
// walls c is zero, since their velocity is given.
#pragma once

#include <array>

namespace efs {

/// That sum for the cell k. Its neighbours are k ± 1 and k ± north; c[0][k] belongs to its west
/// face, and c[1][k] to its south face.
template <class Array>
inline auto outflow(const std::array<Array, 2>& c, const Array& p, int k, int north) {
  return (c[0][k] * (p[k] - p[k - 1]) + c[0][k + 1] * (p[k] - p[k + 1])) +
         (c[1][k] * (p[k] - p[k - north]) + c[1][k + north] * (p[k] - p[k + north]));
}

}  // namespace efs
