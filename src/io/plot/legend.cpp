#include "io/plot/legend.hpp"

#include "io/plot/svg_shapes.hpp"

namespace efs {

Legend legend_of(const std::vector<Layer>& layers, double width) {
  std::string svg;
  Point size(0, 0);
  const double sample = 38;  // the length of the line that is shown
  const double row_height = 24;
  double x = infinity;
  for (const Layer& layer : layers) {
    if (layer.label.empty()) continue;
    const double entry_width = sample + 6 + text_width(layer.label);
    if (x + entry_width > width) {
      x = 0;
      size.y() += row_height;
    }
    const double y = size.y() - row_height / 2;
    Stroke plain = layer.stroke;
    plain.marker = Marker::none;
    svg += svg_paths({layer.fill.empty() ? polyline({{x, y}, {x + sample, y}})
                                         : rectangle_path({x, y - 7}, {x + sample, y + 7})},
                     plain, layer.fill);
    if (layer.stroke.marker != Marker::none)
      svg += svg_paths({Point(x + sample / 2, y)}, layer.stroke);
    svg += svg_text({x + sample + 6, y + 6}, layer.label, {.anchor = "start"});
    size.x() = std::max(size.x(), x + entry_width);
    x += entry_width + 18;
  }
  return {svg, size};
}

std::vector<Layer> take_shared_labels(std::vector<Panel>& panels) {
  std::map<std::string, int> uses;
  std::vector<Layer> shared;
  for (const Panel& panel : panels) {
    for (const Layer& layer : panel.layers) {
      if (++uses[layer.label] == 2) shared.push_back(layer);
    }
  }
  for (Panel& panel : panels) {
    for (Layer& layer : panel.layers) {
      if (uses[layer.label] > 1) layer.label.clear();
    }
  }
  return shared;
}

}  // namespace efs
