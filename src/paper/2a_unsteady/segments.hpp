// Sec. II A: the interface Γ_LG(t) as a list of straight segments, for eqs. (9) and (10).
//
// Each cell that the interface passes through has one segment, its PLIC line. The curvature and the
// surface force are computed from this list, so they cost nothing in the cells of pure fluid.
#pragma once

#include "paper/2a_unsteady/plic.hpp"

namespace efs {

/// Lengths are in cell widths.
struct Segment {
  int cell;
  bool in_box;  // and not beyond a wall
  Line line;
  Point middle;
  Point normal;  // a unit vector, out of the liquid
  double length;
  /// In the fit of the curvature: its length, or ½ if the interface lies along a face of the cell.
  double weight;
};

class Segments {
 public:
  explicit Segments(const Grid& grid) : grid_(grid), number_(grid.size(), -1) {}

  /// Takes in two layers of ghost cells, so F's must be filled.
  void update(const Field& F);

  [[nodiscard]] int size() const { return count(all_); }
  const Segment& operator[](int n) const { return all_[n]; }
  /// The number of the segment in cell k, or -1.
  [[nodiscard]] int in_cell(int k) const { return number_[k]; }

  /// Calls work(n) for each segment at most `reach` cells from cell k, in x and in y.
  template <class Work>
  void for_each_near(int k, int reach, Work work) const {
    for (int j = -reach; j <= reach; ++j) {
      for (int i = -reach; i <= reach; ++i) {
        if (const int n = number_[k + i + j * grid_.stride()]; n >= 0) work(n);
      }
    }
  }

 private:
  Grid grid_;
  std::vector<Segment> all_;
  std::vector<int> number_;
};

}  // namespace efs
