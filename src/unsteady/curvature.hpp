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
  void balance_drops(const Field& F);
  void cancel_net_force(const Field& F);

  Grid grid_;
  Method method_;
  Field kappa_;  // 0 where it is not known
  Field known_;  // 1 or 0

  enum class Source : char { none, heights, other };
  std::vector<Source> source_;                // of each cell's κ, until its piece is balanced
  std::vector<int> interface_;                // every cell along the interface
  std::vector<std::pair<int, double>> gaps_;  // those without heights, and their κ
  std::vector<int> piece_;                    // those of one connected piece
};

}  // namespace efs
