// Not in the paper: the finite-volume residual of the transport equations, and its Jacobian.
//
// The residual R of a cell is the net rate at which it gains q, and is zero in a steady state:
//
//   R = Σ c (q of a neighbour - q) + inflow (start - q) + sources + boundary fluxes
//
// The coefficient c of a face is that of the Scharfetter-Gummel (exponential) scheme, which is
// exact for advection and diffusion in one dimension. It is never negative, so q cannot oscillate.
// The flows into a cell add up to zero, so the scheme is conservative in this advective form too.
#pragma once

#include "closure/transport/cells.hpp"

namespace efs {

using Equations = std::vector<CoupledTransport>;

/// A term has a value that no equation can have. The message names the field and the term.
struct BadTerm : Failure {
  using Failure::Failure;
};

/// Like q, each matrix has a column for each field, and a row for each cell unless it says
/// otherwise.
struct CellBalances {
  /// Throws BadTerm.
  CellBalances(const Cells& cells, const Equations& equations, const Matrix& q);

  /// R at this q, but with the diffusivities frozen at those of the `earlier` balances.
  [[nodiscard]] Matrix residual_with_diffusivities_of(const CellBalances& earlier,
                                                      const Cells& cells, const Matrix& q) const;

  Matrix residual;  // R; 0 where q is given
  /// -∂R/∂q is the sum of these two, with the fields numbered one after the other. The first holds
  /// the diffusivities fixed, and is the identity where q is given. The second is due to ∂D/∂q.
  Triplets picard_jacobian;
  Triplets diffusivity_jacobian;
  Matrix source_slope;  // ∂(sources + boundary fluxes)/∂q, by the field itself
  Matrix diagonal;      // Σ c + inflow
  Matrix term_sizes;    // Σ |term| over the terms of R, to which its round-off is proportional
  Matrix conductance;   // for each face: the diffusive part of c, to which the upwind flow adds
  std::vector<FieldBalance> totals;
};

/// Whether field k cannot turn negative: `start` is not, nor are its sources and fluxes where it is
/// zero and the other fields are as in q.
bool stays_positive(const Cells& cells, const Equations& equations, const Matrix& q, int k);

}  // namespace efs
