// Not in the paper: how the flow and χ respond to a small displacement ζ of the surface.
#pragma once

#include "paper/5a_cost/iterate.hpp"

namespace efs {

/// It uses the LU factors of the iterate's solver, which it renews.
struct Linearisation {
  /// This takes one back-substitution for each node.
  explicit Linearisation(const Iterate& here);

  /// The change of the state that makes up for that change of the residual R.
  [[nodiscard]] Vector state_change(const Vector& residual_change) const;
  /// The ζ that makes χ + ∂χ/∂ζ ζ constant on each curve, and takes these areas from the gas.
  [[nodiscard]] Vector balancing(const Control& control, const Vector& chi,
                                 const Vector& excess_gas) const;
  /// The Gauss-Newton step: that ζ for the iterate's own χ, at constant area.
  [[nodiscard]] Vector step_from(const Iterate& here) const {
    return balancing(here.control, here.chi, Vector::Zero(count(here.control.surface)));
  }

  std::shared_ptr<Discretisation> discretisation;
  SparseMatrix by_vertices;  // ∂R/∂X
  Matrix chi_rates;          // ∂χ/∂ζ, up to a constant on each curve
};

}  // namespace efs
