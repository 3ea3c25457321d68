// κ in the cells along the interface, positive for a drop.
#pragma once

#include <vector>

#include "unsteady/grid.hpp"

namespace efs {

class Curvature {
 public:
  enum class Method {
    height_function,  // after Popinet (2009)
    eq10              // as in the paper, for comparison
  };

  Curvature(const Grid& grid, Method method);

  /// F's ghosts must be filled.
  void update(const Field& F);

  /// On the face between two cells: the mean over those of them that have a curvature.
  [[nodiscard]] double between(int a, int b) const {
    return (kappa_[a] + kappa_[b]) * (known_[a] + known_[b] > 1 ? 0.5 : 1);
  }

 private:
  void fill_gaps(const Field& F);

  Grid grid_;
  Method method_;
  Field kappa_;  // 0 where it is not known
  Field known_;  // 1 or 0
  std::vector<std::pair<int, double>> gaps_;
};

}  // namespace efs
