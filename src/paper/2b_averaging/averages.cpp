// Sec. II B, eqs. (13)-(23): the correlations, from the means of plain products.
#include "paper/2b_averaging/averages.hpp"

namespace efs {
namespace {

Block whole_run(const Statistics& statistics) {
  if (statistics.blocks.empty()) throw BadInput("the statistics cover no time at all");
  Block sum{statistics.duration(), 0 * statistics.blocks[0].integrals};
  for (const Block& block : statistics.blocks) sum.integrals += block.integrals;
  return sum;
}

}  // namespace

Averages::Averages(const Statistics& statistics)
    : Averages(statistics.grid, whole_run(statistics)) {}

Averages::Averages(const Grid& grid, const Block& block)
    : grid_(grid), means_(block.integrals / block.duration) {}

CellArray Averages::mean(Moment moment) const {
  return means_.col(static_cast<int>(moment)).reshaped(grid_.nx, grid_.ny);
}

CellArray Averages::velocity(int i) const { return mean(i == 0 ? Moment::u : Moment::v); }

CellArray Averages::mean_Fv(int i) const { return mean(i == 0 ? Moment::Fu : Moment::Fv); }

CellArray Averages::mean_vv(int i, int j) const {
  return mean(i != j ? Moment::uv : i == 0 ? Moment::uu : Moment::vv);
}

CellArray Averages::mean_Fvv(int i, int j) const {
  return mean(i != j ? Moment::Fuv : i == 0 ? Moment::Fuu : Moment::Fvv);
}

// Each correlation comes from plain means: put v' = v - ⟨v⟩ by (13), multiply out, and average.

// ⟨v'_i v'_j⟩ = ⟨v_i v_j⟩ - ⟨v_i⟩⟨v_j⟩
CellArray Averages::covariance(int i, int j) const {
  return mean_vv(i, j) - velocity(i) * velocity(j);
}

// ⟨(F v_i)' (F v_j)'⟩ = ⟨F v_i v_j⟩ - ⟨F v_i⟩⟨F v_j⟩
CellArray Averages::liquid_covariance(int i, int j) const {
  return mean_Fvv(i, j) - mean_Fv(i) * mean_Fv(j);
}

// ⟨F' v'_i⟩ = ⟨F v_i⟩ - ⟨F⟩⟨v_i⟩
CellArray Averages::A(int i, double density_jump) const {
  return density_jump * (mean_Fv(i) - mean(Moment::F) * velocity(i));
}

// ⟨F v'_i v'_j⟩  = ⟨F v_i v_j⟩ - ⟨v_i⟩⟨F v_j⟩ - ⟨v_j⟩⟨F v_i⟩ + ⟨F⟩⟨v_i⟩⟨v_j⟩
// ⟨F' v'_i v'_j⟩ = ⟨F v'_i v'_j⟩ - reference ⟨v'_i v'_j⟩
CellArray Averages::B(int i, int j, double density_jump, const CellArray& reference) const {
  const CellArray v_i = velocity(i);
  const CellArray v_j = velocity(j);
  const CellArray with_whole_F =
      mean_Fvv(i, j) - v_i * mean_Fv(j) - v_j * mean_Fv(i) + mean(Moment::F) * v_i * v_j;
  const CellArray triple_correlation = with_whole_F - reference * covariance(i, j);
  return v_i * A(j, density_jump) + v_j * A(i, density_jump) + density_jump * triple_correlation;
}

}  // namespace efs
