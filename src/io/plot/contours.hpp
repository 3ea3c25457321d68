// Level lines of a function that is linear on triangles.
#pragma once

#include "mesh/mesh.hpp"
#include "paper/2a_unsteady/grid.hpp"

namespace efs {

using Paths = std::vector<Points>;

struct ScalarField {
  Points points;
  std::vector<Triangle> triangles;
  Vector values;
};

/// Values at the cell centres, continued to the walls.
ScalarField cell_field(const Grid& grid, const Eigen::ArrayXXd& values);

/// The lines on which the field equals `level`.
Paths level_lines(const ScalarField& field, double level);

/// The closed outlines of the region in which it is at least `level`.
Paths region_above(const ScalarField& field, double level);

}  // namespace efs
