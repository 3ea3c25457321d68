// Not in the paper: the discrete transport equations. They say that no cell gains anything.
//
//   gain = Σ c (q of a neighbour - q) + inflow (start - q) + sources + fluxes
//
// The coupling c through a face is that of the exact solution in one dimension (Scharfetter and
// Gummel). It is never negative, so q cannot oscillate. The flows into a cell add up to zero, so
// what one cell gains through a face is what the other loses.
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

  /// The gains at this q, if the diffusivities were still those of the `earlier` balances.
  [[nodiscard]] Matrix gains_with_diffusivities_of(const CellBalances& earlier, const Cells& cells,
                                                   const Matrix& q) const;

  Matrix gains;  // 0 where q is given
  /// -∂gains/∂q for the columns one after the other, and the identity where q is given. It has two
  /// parts: that for fixed diffusivities, and what their change adds.
  Triplets losses;
  Triplets losses_by_diffusivity;
  Matrix growth;     // ∂(sources + fluxes)/∂q of the field itself
  Matrix couplings;  // Σ c + inflow
  Matrix turnover;  // the sizes of the terms of each gain, added up: its round-off scales with that
  Matrix upstream;  // for each face: c against the flow, which is all due to diffusion
  std::vector<FieldBalance> totals;
};

/// Whether field k cannot turn negative: `start` is not, nor are its sources and fluxes where it is
/// zero and the other fields are as in q.
bool stays_positive(const Cells& cells, const Equations& equations, const Matrix& q, int k);

}  // namespace efs
