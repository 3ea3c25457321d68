// Not in the paper: the slope and the curvature of a field, from its values at the vertices.
#pragma once

#include "mesh/mesh.hpp"

namespace efs {

/// A polynomial of second degree in the offset from a vertex.
struct Parabola {
  double value = 0;
  Point gradient = Point::Zero();
  Matrix2 hessian = Matrix2::Zero();

  [[nodiscard]] double rise(const Point& offset) const {
    return offset.dot(gradient + hessian * offset / 2);
  }
};

/// Quadratic reconstruction by weighted least squares: each parabola has its vertex's value, and is
/// fitted to those of the liquid's vertices within two edges. So its slope is of second order, also
/// on the boundary.
class ParabolaFits {
 public:
  explicit ParabolaFits(const Mesh& mesh);

  [[nodiscard]] bool is_liquid(int vertex) const { return !neighbours_[vertex].empty(); }
  /// One for each vertex; those in the gas are zero.
  [[nodiscard]] std::vector<Parabola> through(const Vector& values) const;
  /// The limiter of Barth and Jespersen. Beside a steep front a parabola overshoots; this flattens
  /// it until, along its vertex's edges, it stays within the values at their ends.
  void limit(std::vector<Parabola>& parabolas) const;

 private:
  Points vertices_;
  std::vector<std::vector<int>> neighbours_;  // one edge away, in the liquid
  std::vector<std::vector<int>> stencils_;    // one or two edges away
  std::vector<Matrix> weights_;  // from the differences over a stencil to five derivatives
};

}  // namespace efs
