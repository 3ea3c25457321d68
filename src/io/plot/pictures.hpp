// The things that most plots are made of: the box, the effective surface, the liquid.
#pragma once

#include "io/plot/plot.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// What 1 means in the scaled results of a case, such as "cm" or "0.01 s".
struct Units {
  explicit Units(const Parameters& c);
  std::string length, time, speed, stress;
};

/// The whole box, with equal scales.
Panel box_panel(const Parameters& c, const std::string& title, double width = 400);

/// The column and the pool's surface, enlarged. If the surfaces are all but flat, y is stretched.
Panel column_panel(const Parameters& c, const std::string& title,
                   const std::vector<Surface>& surfaces);

/// The right and the left curve, each from the middle to its wall. The half domain's is mirrored.
Paths both_sides(const Surface& surface);

/// The outline of the liquid under the effective surface.
Points liquid_outline(const Surface& surface);

/// Adds the liquid of the unsteady run within its interface, the line F = ½.
void draw_liquid(Panel& panel, const Grid& grid, const Field& F, const std::string& label = "",
                 int frame = -1);

/// Adds a line in the style of `name`, under that name; see style_of.
Layer& draw_named(Panel& panel, const Paths& paths, const std::string& name, int k = 0);

/// A range of heights with room above and below, for an axis.
Interval with_margin(const Parameters& c, Interval heights);

/// "r = 0.25, T = 3, V_d = 1", with w if there is a stream; or "a pool without drops".
std::string drop_parameters(const Parameters& c);

}  // namespace efs
