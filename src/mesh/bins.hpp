// A uniform grid of bins, which finds the few items that may cover a point.
#pragma once

#include "mesh/mesh.hpp"

namespace efs {

class Bins {
 public:
  /// Divides the box into `each_way` by `each_way` bins.
  Bins(const Box& box, int each_way)
      : box_(box), each_way_(each_way), items_(each_way * each_way) {}

  /// Lists the item in every bin that meets its bounding box, whose corners are `low` and `high`.
  void add(int item, const Point& low, const Point& high) {
    for (int j = row(low.y()); j <= row(high.y()); ++j) {
      for (int i = column(low.x()); i <= column(high.x()); ++i)
        items_[j * each_way_ + i].push_back(item);
    }
  }

  /// The items of the bin that holds x, or else of the nearest bin. x must be finite.
  [[nodiscard]] const std::vector<int>& near(const Point& x) const {
    return items_[row(x.y()) * each_way_ + column(x.x())];
  }

 private:
  [[nodiscard]] int index(double x, double from, double to) const {
    return static_cast<int>(std::clamp((x - from) / (to - from) * each_way_, 0.0, each_way_ - 1.0));
  }
  [[nodiscard]] int column(double x) const { return index(x, box_.left, box_.right); }
  [[nodiscard]] int row(double y) const { return index(y, box_.bottom, box_.top); }

  Box box_;
  int each_way_;
  std::vector<std::vector<int>> items_;
};

}  // namespace efs
