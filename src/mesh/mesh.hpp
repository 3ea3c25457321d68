// A conforming triangulation of both phases, with the surface along its edges.
#pragma once

#include "mesh/curve.hpp"

namespace efs {

using Triangle = std::array<int, 3>;  // vertices, anticlockwise

/// The rectangle that is meshed. In the half domain its left side is the axis.
struct Box {
  double left = 0;
  double right = 1;
  double bottom = 0;
  double top = 1;
};

struct Mesh {
  Points vertices;
  std::vector<Triangle> triangles;
  std::vector<int> region;               // of each triangle: 0 liquid, c + 1 the gas over curve c
  std::vector<std::vector<int>> curves;  // the vertices of each curve, from lip to wall

  [[nodiscard]] bool is_liquid(int triangle) const { return region[triangle] == 0; }
  [[nodiscard]] Eigen::Matrix<double, 2, 3> corners(int triangle) const {
    return vertices(Eigen::indexing::all, triangles[triangle]);
  }
  [[nodiscard]] double area(int triangle) const;
  /// In degrees; negative if a triangle is inverted.
  [[nodiscard]] double least_angle() const;
  [[nodiscard]] Box bounds() const;
  [[nodiscard]] Surface surface() const;
};

/// The sine of the least angle of a triangle; negative if its corners run clockwise.
double least_sine(const Point& a, const Point& b, const Point& c);

/// The rectangles between the grid lines, each cut along its rising diagonal; all liquid.
Mesh grid_mesh(const Vector& x, const Vector& y);

}  // namespace efs
