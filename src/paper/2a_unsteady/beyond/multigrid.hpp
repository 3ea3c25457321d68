// An approximate inverse of the pressure operator -∇·(c ∇p), on any number of cells.
#pragma once

#include "paper/2a_unsteady/grid.hpp"
#include "paper/2a_unsteady/poisson_stencil.hpp"

namespace efs {

/// One V-cycle, symmetric so that it can precondition CG. It favours neither left nor right, so a
/// mirrored flow gets the mirrored answer. Single precision is enough for a preconditioner.
class Multigrid {
 public:
  explicit Multigrid(const Grid& grid);
  void set_conductances(const FaceField& c);
  void apply(const Field& residual, Field& correction);

 private:
  struct Level {
    Level(const Grid& its_grid, std::array<std::vector<int>, 2> its_lines);
    void relax(float weight);

    Grid grid;
    std::array<std::vector<int>, 2> lines;   // its grid lines, among those of the finest level
    std::array<std::vector<int>, 2> starts;  // and among those of the next finer one
    std::array<std::vector<int>, 2> parent;  // its cell that holds each cell of that level
    std::array<Eigen::ArrayXf, 2> c;
    Eigen::ArrayXf inverse_diagonal, x, b, work;
  };

  static void coarsen(const Level& fine, Level& coarse);
  static void restrict_residual(Level& fine, Level& coarse);
  static void add_correction(const Level& coarse, Level& fine);

  std::vector<Level> levels_;
};

}  // namespace efs
