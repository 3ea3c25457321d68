#include "io/plot/pictures.hpp"

#include <algorithm>
#include <map>

#include "numerics/text.hpp"

namespace efs {
namespace {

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
  // A rim of gas beyond the walls closes every outline, out of sight.
  Eigen::ArrayXXd padded = Eigen::ArrayXXd::Zero(grid.nx + 4, grid.ny + 4);
  auto inner = padded.block(1, 1, grid.nx + 2, grid.ny + 2);
  inner =
      grid.interior(F)(Eigen::ArrayXi::LinSpaced(grid.nx + 2, -1, grid.nx).max(0).min(grid.nx - 1),
                       Eigen::ArrayXi::LinSpaced(grid.ny + 2, -1, grid.ny).max(0).min(grid.ny - 1));
  const Mesh mesh = grid_mesh(Vector::LinSpaced(grid.nx + 4, grid.x(-1.5), grid.x(grid.nx + 1.5)),
                              Vector::LinSpaced(grid.ny + 4, grid.y(-1.5), grid.y(grid.ny + 1.5)));
  panel.layers.push_back(
      {.paths = level_lines({mesh.vertices, mesh.triangles, padded.reshaped()}, 0.5),
       .stroke = {.colour = "#08306b", .width = 1.2},
       .fill = liquid_colour,
       .label = label,
       .name = "interface",
       .frame = frame});
}

std::string drop_parameters(const Case& c) {
  return "r = " + short_text(c.radius) + ", T = " + short_text(c.period) +
         ", V_{d} = " + short_text(c.speed);
}

}  // namespace efs
