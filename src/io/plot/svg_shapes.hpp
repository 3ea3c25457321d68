// Single SVG elements, in pixels. They keep to what browsers and librsvg draw alike.
#pragma once

#include "io/plot/plot.hpp"

namespace efs {

/// Safe within XML or HTML.
std::string escaped(const std::string& text);

/// To a tenth of a pixel.
std::string pixels(double value);

/// Of ticks and legends. It is easily read when a plot up to 1200 pixels wide is shown at 1000.
constexpr double text_size = 16;
constexpr double heading_size = 18;

struct TextStyle {
  std::string anchor = "middle";
  double size = text_size;
  bool upright = false;  // reads from bottom to top
};

/// `at` is on the baseline.
std::string svg_text(const Point& at, const std::string& text, const TextStyle& style = {});
/// A generous estimate.
double text_width(const std::string& text, double size = text_size);

/// A point that is not finite breaks its path.
std::string svg_paths(const Paths& paths, const Stroke& stroke, const std::string& fill = "");

/// Closed, and anticlockwise if y runs upwards.
Points rectangle_path(const Point& low, const Point& high);

/// The elements, shifted by that many pixels.
std::string moved(const Point& by, const std::string& svg);

}  // namespace efs
