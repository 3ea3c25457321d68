#include "io/plot/pictures.hpp"

namespace efs {
namespace {

std::string unit_text(double size, const std::string& si_unit) {
  const std::map<std::string, std::string> prefixes{{"1000", "k"}, {"1", ""}, {"0.001", "m"}};
  const std::string number = short_text(size, 6);
  if (number == "0.01" && si_unit == "m") return "cm";
  return (prefixes.contains(number) ? prefixes.at(number) : number + " ") + si_unit;
}

}  // namespace

Units::Units(const Parameters& c)
    : length(unit_text(c.length_unit, "m")),
      time(unit_text(c.length_unit / c.velocity_unit, "s")),
      speed(unit_text(c.velocity_unit, "m/s")),
      stress(unit_text(c.liquid_density * square(c.velocity_unit), "Pa")) {}

Panel box_panel(const Parameters& c, const std::string& title, double width) {
  return {.title = title,
          .x = {"x", Units(c).length, Interval{-c.width / 2, c.width / 2}},
          .y = {"y", Units(c).length, Interval{0, c.height}},
          .equal_aspect = true,
          .width = width * std::min(1.0, 1.5 * c.width / c.height)};
}

Panel column_panel(const Parameters& c, const std::string& title,
                   const std::vector<Surface>& surfaces) {
  Interval heights{c.depth, c.depth};
  for (const Surface& surface : surfaces) {
    for (const Curve& curve : surface) {
      for (const double y : curve.points.row(1)) heights = widened(heights, y);
    }
  }
  const double margin = c.height / 16;
  Panel panel = box_panel(c, title, 520);
  panel.y.limits->low = std::max(0.0, heights.low - margin);
  if ((!c.drops || heights.high - heights.low < margin / 2) && heights.high < c.height) {
    panel.y.limits = with_margin(c, heights);
    panel.equal_aspect = false;
  }
  return panel;
}

Interval with_margin(const Parameters& c, Interval heights) {
  const double least = 1e-5 * c.height;  // keeps the ticks of a flat line apart
  const double margin = std::max((heights.high - heights.low) / 10, least);
  return {heights.low - margin, heights.high + margin};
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
  panel.layers.push_back({.paths = smooth_outlines(grid, grid.interior(F), 0.5, 4),
                          .stroke = {.colour = "#08306b", .width = 1.2},
                          .fill = liquid_colour,
                          .label = label,
                          .name = "interface",
                          .frame = frame});
}

Layer& draw_named(Panel& panel, const Paths& paths, const std::string& name, int k) {
  Layer& line = panel.lines(paths, style_of(name, k), name == "none" ? "no closure" : name);
  line.name = name;
  return line;
}

std::string drop_parameters(const Parameters& c) {
  if (!c.drops) return "a pool without drops";
  const std::string period = has_heat(c) ? ", period " : ", T = ";  // T is taken
  return "r = " + short_text(c.radius) + period + short_text(c.period) +
         ", V_{d} = " + short_text(c.speed) +
         (c.stream_half_width > 0 ? ", w = " + short_text(c.stream_half_width) : "");
}

}  // namespace efs
