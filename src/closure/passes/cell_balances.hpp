// Not in the paper: the discrete transport equations. They say that no cell gains anything.
//
//   gain = Σ c (q of a neighbour - q) + inflow (start - q) + sources + fluxes
//
// The coupling c through a face is that of the exact solution in one dimension (Scharfetter and
// Gummel). It is never negative, so q cannot oscillate. The flows into a cell add up to zero, so
// what one cell gains through a face is what the other loses.
#pragma once

#include "closure/passes/cells.hpp"

namespace efs {

using Equations = std::vector<CoupledTransport>;

/// A term has a value that no equation can have. The message names the field and the term.
struct BadTerm : Failure {
  using Failure::Failure;
};

/// Like q, each matrix has a row for each cell and a column for each field.
struct CellBalances {
  /// Throws BadTerm.
  CellBalances(const Cells& cells, const Equations& equations, const Matrix& q);

  Matrix gains;      // 0 where q is given
  Triplets losses;   // -∂gains/∂q, for the columns one after the other; the identity if q is given
  Matrix growth;     // ∂(sources + fluxes)/∂q of the field itself
  Matrix couplings;  // Σ c + inflow
  Matrix turnover;   // the sizes of the terms of each gain, added up: its round-off scales with that
  std::vector<FieldBalance> totals;
};

/// Whether field k cannot turn negative: `start` is not, nor are its sources and fluxes where it is
/// zero and the other fields are as in q.
bool stays_positive(const Cells& cells, const Equations& equations, const Matrix& q, int k);

}  // namespace efs
