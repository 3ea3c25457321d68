#include "plot/pictures.hpp"

#include <algorithm>
#include <map>

#include "numerics/text.hpp"
#include "plot/svg_shapes.hpp"
#include "unsteady/plic.hpp"

namespace efs {
namespace {

/// The liquid part of the cell, anticlockwise, in the cell's own coordinates.
Points wet_polygon(const Line& line) {
  const Points corners = rectangle_path({-0.5, -0.5}, {0.5, 0.5});
  const Vector height = (corners.transpose() * line.normal).array() - line.offset;
  std::vector<Point> polygon;
  for (int k = 0; k < 4; ++k) {
    if (height[k] <= 0) polygon.emplace_back(corners.col(k));
    if ((height[k] <= 0) == (height[k + 1] <= 0)) continue;
    const double t = height[k] / (height[k] - height[k + 1]);
    polygon.emplace_back((1 - t) * corners.col(k) + t * corners.col(k + 1));
  }
  return Points::Map(polygon[0].data(), 2, count(polygon));
}

std::string unit_text(double size, const std::string& si_unit) {
  const std::map<std::string, std::string> prefixes{{"1000", "k"}, {"1", ""}, {"0.001", "m"}};
  const std::string number = short_text(size, 6);
  if (number == "0.01" && si_unit == "m") return "cm";
  return (prefixes.contains(number) ? prefixes.at(number) : number + " ") + si_unit;
}

}  // namespace

Units::Units(const Case& c)
    : length(unit_text(c.length_unit, "m")),
      time(unit_text(c.length_unit / c.velocity_unit, "s")),
      speed(unit_text(c.velocity_unit, "m/s")),
      stress(unit_text(c.liquid_density * square(c.velocity_unit), "Pa")) {}

Panel box_panel(const Case& c, const std::string& title, double width) {
  return {.title = title,
          .x = {"x", Units(c).length, Interval{-c.width / 2, c.width / 2}},
          .y = {"y", Units(c).length, Interval{0, c.height}},
          .equal_aspect = true,
          .width = width * std::min(1.0, 1.5 * c.width / c.height)};
}

Panel column_panel(const Case& c, const std::string& title, const std::vector<Surface>& surfaces) {
  double lowest = c.depth;
  for (const Surface& surface : surfaces) {
    for (const Curve& curve : surface) lowest = std::min(lowest, curve.points.row(1).minCoeff());
  }
  Panel panel = box_panel(c, title, 520);
  panel.y.limits->low = std::max(0.0, lowest - c.height / 16);
  return panel;
}

Paths both_sides(const Surface& surface) {
  if (const Points& all = surface[0].points; !surface[0].has_lip() && all(0, 0) < 0) {
    const Eigen::Index left = (all.row(0).array() < 0).count();
    return {all.rightCols(all.cols() - left), all.leftCols(left + 1).rowwise().reverse()};
  }
  return {surface[0].points, (surface.size() == 2 ? surface[1] : surface[0].mirrored()).points};
}

Points liquid_outline(const Surface& surface) {
  const Paths sides = both_sides(surface);
  const double wall = sides[0].rightCols(1)(0);
  Points outline(2, sides[0].cols() + sides[1].cols() + 2);
  outline << sides[0], Point(wall, 0), Point(-wall, 0), sides[1].rowwise().reverse();
  return outline;
}

void draw_liquid(Panel& panel, const Grid& grid, const Field& F, const std::string& label,
                 int frame) {
  const double faint = 1e-3;  // less than this of either fluid is not drawn
  const auto is_full = [&](int i, int j) { return F[grid.at(i, j)] > 1 - faint; };
  const auto is_empty = [&](int i, int j) { return F[grid.at(i, j)] < faint; };
  const auto corner = [&](double i, double j) { return Point(grid.x(i), grid.y(j)); };
  const auto differ = [&](int i, int j, int I, int J) {
    return (is_full(i, j) && is_empty(I, J)) || (is_empty(i, j) && is_full(I, J));
  };
  Paths liquid;
  Paths interface;
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = 0, run_start = 0; i < grid.nx; ++i) {
      if (i > 0 && differ(i, j, i - 1, j)) {
        interface.push_back(segment(corner(i, j), corner(i, j + 1)));
      }
      if (j > 0 && differ(i, j, i, j - 1)) {
        interface.push_back(segment(corner(i, j), corner(i + 1, j)));
      }
      if (is_full(i, j)) {
        if (i + 1 < grid.nx && is_full(i + 1, j)) continue;
        liquid.push_back(rectangle_path(corner(run_start, j), corner(i + 1, j + 1)));
      } else if (!is_empty(i, j)) {
        const Line line = reconstruct(grid, F, grid.at(i, j));
        const auto placed = [&](const Points& local) -> Points {
          return (Point(grid.hx, grid.hy).asDiagonal() * local).colwise() +
                 corner(i + 0.5, j + 0.5);
        };
        liquid.push_back(placed(wet_polygon(line)));
        interface.push_back(placed(segment(line.ends()[0], line.ends()[1])));
      }
      run_start = i + 1;
    }
  }
  panel.layers.push_back({.paths = liquid, .fill = liquid_colour, .frame = frame});
  panel.layers.push_back({.paths = interface,
                          .stroke = {.colour = "#08306b", .width = 1.2},
                          .label = label,
                          .name = "interface",
                          .frame = frame});
}

std::string drop_parameters(const Case& c) {
  return "r = " + short_text(c.radius) + ", T = " + short_text(c.period) +
         ", V_{d} = " + short_text(c.speed);
}

}  // namespace efs
