// Lab 1: the PLIC flux, against the area of the strip after clipping it as a polygon.
#include "check.hpp"
#include "paper/2a_unsteady/plic.hpp"
#include "verify/reversed_vortex.hpp"

namespace efs::labs {
namespace {

/// The area of the liquid between x_d = `from` and x_d = `to`.
double clipped_area(const Line& line, int d, double from, double to) {
  std::array<Point, 4> corners{{{from, -0.5}, {to, -0.5}, {to, 0.5}, {from, 0.5}}};
  for (Point& corner : corners) std::swap(corner[0], corner[d]);
  std::vector<Point> wet;
  for (int k = 0; k < 4; ++k) {
    const Point& a = corners[k];
    const Point& b = corners[(k + 1) % 4];
    const double depth_a = line.offset - line.normal.dot(a);
    const double depth_b = line.offset - line.normal.dot(b);
    if (depth_a >= 0) wet.push_back(a);
    if (depth_a * depth_b < 0) wet.emplace_back(a + depth_a / (depth_a - depth_b) * (b - a));
  }
  double twice = 0;
  for (int k = 0; k < count(wet); ++k) twice += cross(wet[k], wet[(k + 1) % count(wet)]);
  return std::abs(twice) / 2;
}

void check_strips(const std::string& what, const std::vector<Line>& lines, int d, double side) {
  const int n = 3 * count(lines);
  Vector yours(n), exact(n), share(n), opposite(n), smeared(n), unstretched(n);
  for (int k = 0; k < n; ++k) {
    const Line& line = lines[k / 3];
    const double width = side * std::array{0.05, 0.3, 0.45}[k % 3];
    yours[k] = line.liquid_in_strip(d, width);
    exact[k] = side * clipped_area(line, d, side / 2 - width, side / 2);
    share[k] = exact[k] / width;
    opposite[k] = side * clipped_area(line, d, -side / 2 + width, -side / 2);
    smeared[k] = width * clipped_area(line, d, -0.5, 0.5);
    const double centre = (side - width) / 2;
    unstretched[k] = width * clipped_area(line, d, centre - 0.5, centre + 0.5);
  }
  compare("the flux " + what, yours, exact, 1e-10,
          {{share, "it is the liquid's share of the strip, and should be its area."},
           {opposite,
            "it is that of the opposite face. Check the sign of the strip's centre, and of its "
            "term in the offset."},
           {smeared, "it takes the whole cell's fraction, which would smear the interface."},
           {unstretched, "the strip is shifted to the cell's centre, but not stretched."}});
  praise("the flux " + what);
}

void check_flux() {
  check_strips("to the right under a level line", {{{0, 1}, -0.2}, {{0, 1}, 0.3}}, 0, 1);
  std::vector<Line> lines;
  for (const double offset : {-0.55, -0.3, -0.1, 0.02, 0.25, 0.6}) {
    for (int k = 0; k < 16; ++k) {  // the normals along the axes too, and of several lengths
      const Point normal(std::round(3 * std::cos(k * pi / 8)),
                         std::round(3 * std::sin(k * pi / 8)));
      lines.push_back({normal / 2, 1.5 * offset});
    }
  }
  check_strips("to the right (d = 0, width > 0)", lines, 0, 1);
  check_strips("to the left (d = 0, width < 0)", lines, 0, -1);
  check_strips("upwards (d = 1, width > 0)", lines, 1, 1);
  check_strips("downwards (d = 1, width < 0)", lines, 1, -1);
}

Report draw_vortex() { return reversed_vortex(true); }

}  // namespace

std::map<std::string, Lab> known_labs() { return {{"1", {check_flux, draw_vortex}}}; }

}  // namespace efs::labs
