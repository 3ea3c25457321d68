// Draws one panel as SVG: its field and lines, axes, colour bar and legend.
#pragma once

#include "io/plot/plot.hpp"

namespace efs {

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
