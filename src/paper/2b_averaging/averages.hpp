// Sec. II B, eqs. (13)-(23): the Reynolds decomposition, and the terms that it leaves unclosed.
//
//   A = (ρ_L - ρ_G) ⟨F'v'⟩,   B = ⟨v⟩A + A⟨v⟩ + (ρ_L - ρ_G) ⟨F'v'v'⟩
//
// Here v is the velocity vector, so A is a vector and B a tensor. B is symmetric, which corrects
// (23b). The mean of a product is not the product of the means. What is left over is the flux A in
// the averaged mass balance, and B and the Reynolds stress in the momentum balance. Here they are
// computed from an unsteady run, as arrays over its cells. Component 0 is x, and 1 is y.
#pragma once

#include "paper/2b_averaging/statistics.hpp"

namespace efs {

using CellArray = Eigen::ArrayXXd;

class Averages {
 public:
  /// Over the whole run, or over one block of it.
  explicit Averages(const Statistics& statistics);
  Averages(const Grid& grid, const Block& block);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] bool has_temperature() const { return means_.cols() > moment_count; }

  /// (12).
  [[nodiscard]] CellArray mean(Moment moment) const;
  [[nodiscard]] CellArray velocity(int i) const;
  /// ⟨v'_i v'_j⟩, the Reynolds stress of (20) over ⟨ρ⟩.
  [[nodiscard]] CellArray covariance(int i, int j) const;
  /// The covariance of the liquid's own velocity F v, which is 0 in the gas. It needs no further
  /// moments, because F is 0 or 1, and so F² = F.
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

}  // namespace efs
