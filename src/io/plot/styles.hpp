// The colours and lines of all plots. One thing has one style, wherever it is drawn. The colours
// suit colour-blind readers, and the lines differ in dash or weight too, for grey print.
#pragma once

#include "numerics/disc_area.hpp"
#include "numerics/types.hpp"

namespace efs {

enum class Marker { none, circle, square, triangle, diamond, cross };

struct Stroke {
  std::string colour = "#000000";
  double width = 2;
  std::string dash{};  // as in SVG
  Marker marker = Marker::none;
  double fill_opacity = 1;
};

/// The style of a closure, by its name; or of "true line", "exact", "flat pool" or "initial guess".
/// A "pale true line" is wide, to show a line that lies on it.
/// Any other name, the k-th in its plot, takes one of the strokes below.
Stroke style_of(const std::string& name, int k = 0);

/// The k-th of a set of strokes for lines that have no style of their own.
Stroke series_stroke(int k);
Stroke with_markers(int k);

constexpr const char* liquid_colour = "#bcdcf0";

/// Bands of colour between evenly spaced levels; the outer two take in all that lies beyond.
struct ColourMap {
  std::string label;
  Interval range;
  std::vector<std::string> colours;
};

/// For ⟨F⟩: from white for gas to that red, green and blue for liquid.
ColourMap fading_map(const Eigen::Array3d& colour);
ColourMap diverging_map(const std::string& label, double limit);
/// From pale yellow for the lowest values to red for the highest.
ColourMap heat_map(const std::string& label, Interval range);

}  // namespace efs
