// The velocity and the pressure of a steady solution, at any point of the box.
#pragma once

#include "io/results/nodal_fields.hpp"
#include "mesh/point_locator.hpp"

namespace efs {

class SteadyFlow {
 public:
  explicit SteadyFlow(NodalFields fields);

  [[nodiscard]] const NodalFields& nodes() const { return nodes_; }
  /// (u, v, p), as the elements have them, of whichever phase is there. A half of the box that was
  /// not solved is the mirror image of the other. Outside the box they are NaN.
  [[nodiscard]] Eigen::Vector3d at(const Point& x) const;

 private:
  NodalFields nodes_;
  PointLocator locator_;
};

}  // namespace efs
