// Secs. II B-C: means and correlations at the cell centres, as nx by ny arrays.
// Components are numbered: 0 is x and 1 is y.
#pragma once

#include "averaging/statistics.hpp"
#include "efs/closure.hpp"

namespace efs {

using CellArray = Eigen::ArrayXXd;

class Averages {
 public:
  /// Over the whole run, or over one block of it.
  explicit Averages(const Statistics& statistics);
  Averages(const Grid& grid, const Block& block);

  [[nodiscard]] const Grid& grid() const { return grid_; }

  /// (12).
  [[nodiscard]] CellArray mean(Moment moment) const;
  [[nodiscard]] CellArray velocity(int i) const;
  /// ⟨v'_i v'_j⟩, the Reynolds stress of (20) over ⟨ρ⟩.
  [[nodiscard]] CellArray covariance(int i, int j) const;
  /// The same with F v in place of v. F² = F, since (5) is 0 or 1.
  [[nodiscard]] CellArray liquid_covariance(int i, int j) const;

  /// (23a): (ρ_L - ρ_G) ⟨F' v'_i⟩, which is ⟨ρ' v'_i⟩ by (18).
  [[nodiscard]] CellArray A(int i, double density_jump) const;
  /// (23b), corrected: ⟨v_i⟩ A_j + ⟨v_j⟩ A_i + (ρ_L - ρ_G) ⟨F' v'_i v'_j⟩.
  /// F' = F - reference, where the reference is ⟨F⟩ in (16) and F̃ in (36).
  [[nodiscard]] CellArray B(int i, int j, double density_jump, const CellArray& reference) const;

 private:
  [[nodiscard]] CellArray mean_Fv(int i) const;          // ⟨F v_i⟩
  [[nodiscard]] CellArray mean_vv(int i, int j) const;   // ⟨v_i v_j⟩
  [[nodiscard]] CellArray mean_Fvv(int i, int j) const;  // ⟨F v_i v_j⟩

  Grid grid_;
  Eigen::ArrayXXd means_;
};

/// For the closures: averaged with the mirror image in the axis, and interpolated with continuous
/// slopes, without which the shape gradient would be rough.
MeanFields smooth_fields(const Averages& averages, double density_jump);

}  // namespace efs
