// Level lines of a function that is linear on triangles.
#pragma once

#include "mesh/mesh.hpp"
#include "paper/2a_unsteady/grid.hpp"

namespace efs {

using Paths = std::vector<Points>;

/// The path through these points.
Points polyline(const std::vector<Point>& points);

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

/// The same for values in the cells, as a picture shows them. The outlines close beyond the walls.
/// Each of the `roundings` takes corners off, and specks too small for the grid are left out.
Paths smooth_outlines(const Grid& grid, const Eigen::ArrayXXd& values, double level, int roundings);

}  // namespace efs
