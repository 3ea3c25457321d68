// Sec. II B, eq. (12): the time average ⟨φ⟩ = (1/Δt) ∫ φ dt, gathered during the unsteady run.
//
// A fluctuation φ' = φ - ⟨φ⟩ is not known until the run has ended. So we integrate twelve plain
// products of F, u, v and p in each cell, and averages.hpp forms the correlations from those. The
// start of the run, called the spin-up, is left out.
#pragma once

#include "paper/2a_unsteady/state.hpp"

namespace efs {

/// The products that are integrated. Every correlation of (20) and (23) follows from them. FT is
/// ours: a run with a temperature T has it as one more, which `moment_count` leaves out.
enum class Moment { F, u, v, p, uu, uv, vv, Fu, Fv, Fuu, Fuv, Fvv, FT };
constexpr std::array moment_names{"F",  "u",  "v",  "p",   "uu",  "uv",
                                  "vv", "Fu", "Fv", "Fuu", "Fuv", "Fvv"};
constexpr int moment_count = moment_names.size();

/// A stretch of time. `integrals` has a row for each cell (i runs fastest), a column for each
/// moment.
struct Block {
  double duration = 0;
  Eigen::ArrayXXd integrals;
};

/// Blocks of whole periods, whose scatter gives the sampling error. When twelve are full they merge
/// in pairs, so memory does not grow with the run.
struct Statistics {
  Grid grid;
  double start = 0;         // of the first block
  double block_length = 0;  // the last block may be shorter
  std::vector<Block> blocks{};
  bool wave_symmetry = false;  // whether with_wave_symmetry has changed them; it is not stored

  /// Adds the state, with the weight dt of the step that led to it. What has been gathered is
  /// dropped when the time `spin_up` is passed; a run that ends sooner keeps all it has.
  void add(const State& state, double dt, double spin_up);

  [[nodiscard]] double duration() const;
};

Statistics empty_statistics(const Problem& c);

/// Whether they have the moment FT.
bool has_temperature(const Statistics& statistics);

}  // namespace efs
