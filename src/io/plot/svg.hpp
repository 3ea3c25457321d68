// The parts of an SVG document: single elements, a legend and a panel. Lengths are in pixels.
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

struct Legend {
  std::string svg;
  Point size{0, 0};
};

/// One entry for each layer with a label, in rows that start at the origin and fit the width.
Legend legend_of(const std::vector<Layer>& layers, double width);

/// One layer for each label that is used more than once. The panels lose those labels.
std::vector<Layer> take_shared_labels(std::vector<Panel>& panels);

/// What a panel writes along one of its axes.
struct AxisText {
  bool label = true;
  bool numbers = true;
};

/// The top left corner of its axes is at the origin.
struct PanelDrawing {
  std::string svg;
  double left = 12;  // the room that it takes, from the origin
  double right = 0;
  double top = 14;
  double bottom = 0;
};

/// `number` tells the panels of one document apart.
PanelDrawing draw_panel(const Panel& panel, int number, double seconds_per_frame, AxisText x_text,
                        AxisText y_text);

}  // namespace efs
