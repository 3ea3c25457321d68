// Sec. II A, eq. (5): the geometry of a straight line in a square cell.
#include "paper/2a_unsteady/plic.hpp"

namespace efs {
namespace {

constexpr double least_slant = 1e-100;  // only keeps a line along a face from dividing by zero
constexpr double no_gradient = 1e-12;   // of F: round-off, which gives no direction

/// The change of F across k in the direction of `along`, summed over three rows.
double difference(const Field& F, int k, int along, int across, double middle_weight) {
  const auto row = [&](int centre) { return F[centre + along] - F[centre - along]; };
  return row(k - across) + row(k + across) + middle_weight * row(k);
}

}  // namespace

// By symmetry, only the normal's smaller and larger component, a and b, matter, and how far the
// line is from the cell's centre, t. The line cuts a trapezium off the cell if t is small, or else
// a corner.
double Line::fraction() const {
  const double a = normal.cwiseAbs().minCoeff();
  const double b = normal.cwiseAbs().maxCoeff();
  const double t = std::abs(offset);
  double smaller_part = 0;  // nothing, a trapezium or a triangle
  if (t <= (b - a) / 2) {
    smaller_part = 0.5 - t / b;
  } else if (t < (b + a) / 2) {
    smaller_part = square((a + b) / 2 - t) / (2 * a * b);
  }
  return offset < 0 ? smaller_part : 1 - smaller_part;
}

double Line::liquid_in_strip(int d, double width) const {
  // Stretch the strip to a whole cell, by x_d = centre + |width| ξ. The line stays straight.
  const double centre = std::copysign(0.5, width) - width / 2;
  Line stretched = *this;
  stretched.offset -= normal[d] * centre;
  stretched.normal[d] *= std::abs(width);
  return width * stretched.fraction();
}

double Line::wet_share(int d, double side) const {
  const double slant = std::max(std::abs(normal[1 - d]), least_slant);
  return std::clamp(0.5 + (offset - normal[d] * side) / slant, 0.0, 1.0);
}

std::array<Point, 2> Line::ends() const {
  const Point foot = offset / normal.squaredNorm() * normal;
  const Point direction = turned(normal);
  double first = -infinity;
  double last = infinity;
  for (int d = 0; d < 2; ++d) {
    if (direction[d] == 0) continue;
    const double half_span = 0.5 / std::abs(direction[d]);
    first = std::max(first, -foot[d] / direction[d] - half_span);
    last = std::min(last, -foot[d] / direction[d] + half_span);
  }
  return {foot + first * direction, foot + last * direction};
}

Line line_with_fraction(const Point& normal, double F) {
  const double a = normal.cwiseAbs().minCoeff();
  const double b = normal.cwiseAbs().maxCoeff();
  const double smaller_part = std::min(F, 1 - F);
  const double t = 2 * b * smaller_part < a ? (a + b) / 2 - std::sqrt(2 * a * b * smaller_part)
                                            : (0.5 - smaller_part) * b;
  return {normal, F < 0.5 ? -t : t};
}

Point youngs_normal(const Grid& grid, const Field& F, int k) {
  return {-difference(F, k, 1, grid.stride(), 2), -difference(F, k, grid.stride(), 1, 2)};
}

Line reconstruct(const Grid& grid, const Field& F, int k) {
  const Point youngs = youngs_normal(grid, F, k);
  if (youngs.lpNorm<1>() < no_gradient) return line_with_fraction({0, 1}, F[k]);  // a lone fragment

  // The sum of F over a column of three cells is the liquid's height there, and the columns on
  // either side give a slope. It is exact unless the line leaves the 3×3 block; then it is too
  // small, and Youngs's slope is the better one. So take the steeper of the two.
  const int up = std::abs(youngs.x()) > std::abs(youngs.y()) ? 0 : 1;
  const Axis sideways = grid.axes()[1 - up];
  const double column_slope = -difference(F, k, sideways.along, sideways.across, 1) / 2;
  const double youngs_slope = youngs[1 - up] / std::abs(youngs[up]);
  Point normal;
  normal[up] = std::copysign(1.0, youngs[up]);
  normal[1 - up] = std::abs(youngs_slope) > std::abs(column_slope) ? youngs_slope : column_slope;
  return line_with_fraction(normal, F[k]);
}

}  // namespace efs
