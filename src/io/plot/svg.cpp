// Lays a plot out as an SVG document.

#include <algorithm>
#include <map>

#include "io/plot/scale.hpp"
#include "io/plot/svg_shapes.hpp"
#include "numerics/text.hpp"

namespace efs {
namespace {

std::string moved(const Point& by, const std::string& svg) {
  return "<g transform='translate(" + pixels(by.x()) + " " + pixels(by.y()) + ")'>\n" + svg +
         "</g>\n";
}

/// It goes outside the axes, so that it covers no data.
struct Legend {
  std::string svg;
  Point size{0, 0};
};

/// One entry for each layer with a label, in rows that start at the origin and fit the width.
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

/// One layer for each label that is used more than once. The panels lose those labels.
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

/// What a panel writes along one of its axes.
struct AxisText {
  bool label = true;
  bool numbers = true;
};

/// A panel within the plot leaves out what all panels have in common.
AxisText inner_text(const std::vector<Panel>& panels, PlotAxis Panel::*which) {
  AxisText own{false, false};
  for (const Panel& panel : panels) {
    const PlotAxis& axis = panel.*which;
    const PlotAxis& first = panels[0].*which;
    own.label |= axis.label != first.label;
    own.numbers |= own.label || !axis.limits || !first.limits ||
                   axis.limits->low != first.limits->low || axis.limits->high != first.limits->high;
  }
  return own;
}

/// One panel, drawn with the top left corner of its axes at the origin.
class PanelDrawing {
 public:
  PanelDrawing(const Panel& panel, int number, double seconds_per_frame, AxisText x_text,
               AxisText y_text)
      : panel_(panel),
        width_(panel.width),
        height_(panel.equal_aspect ? width_ * span(panel.y) / span(panel.x) : panel.height),
        x_(horizontal_scale()),
        y_(panel.y, coordinates(1), height_) {
    const std::string clip = "clip" + std::to_string(number);
    svg += "<clipPath id='" + clip + "'>" + svg_paths({frame()}, {.width = 0}, "#fff") +
           "</clipPath>\n";
    svg += "<g clip-path='url(#" + clip + ")'>\n";
    if (panel.colour_map) draw_field(*panel.colour_map);
    draw_layers(seconds_per_frame);
    svg += "</g>\n";
    for (const Note& note : panel.notes) {
      svg += svg_text(to_pixels({note.at})[0], note.text, {.size = heading_size});
    }
    draw_title();
    draw_x_axis(x_text);
    draw_y_axis(y_text);
    if (panel.colour_map) draw_colour_bar(*panel.colour_map);
    const Legend legend = legend_of(panel.layers, right);
    svg += moved({0, bottom}, legend.svg);
    right = std::max(right, legend.size.x());
    bottom += legend.size.y();
  }

  std::string svg;
  double left = 12;  // the room that it takes, from the origin
  double right = 0;
  double top = 14;
  double bottom = 0;

 private:
  static double span(const PlotAxis& axis) { return axis.limits->high - axis.limits->low; }
  static double lower_level(const ColourMap& map, int band) {
    return std::lerp(map.range.low, map.range.high, 1.0 * band / count(map.colours));
  }
  [[nodiscard]] Points frame() const { return rectangle_path({0, 0}, {width_, height_}); }

  [[nodiscard]] std::vector<double> coordinates(int d) const {
    std::vector<double> values;
    for (const Layer& layer : panel_.layers) {
      for (const Points& path : layer.paths) {
        values.insert(values.end(), path.row(d).begin(), path.row(d).end());
      }
    }
    return values;
  }

  /// With fewer ticks if their labels are long.
  [[nodiscard]] Scale horizontal_scale() const {
    double room = 48;
    for (const Tick& tick : Scale(panel_.x, coordinates(0), width_).ticks()) {
      room = std::max(room, text_width(tick.label) + 12);
    }
    return {panel_.x, coordinates(0), width_ * 48 / room};
  }

  [[nodiscard]] Paths to_pixels(Paths paths) const {
    for (Points& path : paths) {
      for (auto p : path.colwise()) {
        p = Point(width_ * x_.fraction(p.x()), height_ * (1 - y_.fraction(p.y())));
      }
    }
    return paths;
  }

  void draw_field(const ColourMap& map) {
    for (int band = 0; band < count(map.colours); ++band) {
      const Paths region =
          region_above(panel_.field, band == 0 ? -infinity : lower_level(map, band));
      svg += svg_paths(to_pixels(region), {.width = 0}, map.colours[band]);
    }
  }

  void draw_layers(double seconds_per_frame) {
    int frames = 0;
    for (const Layer& layer : panel_.layers) frames = std::max(frames, layer.frame + 1);
    for (const Layer& layer : panel_.layers) {
      const std::string element = svg_paths(to_pixels(layer.paths), layer.stroke, layer.fill);
      if (layer.frame < 0) {
        svg += element;
        continue;
      }
      svg += std::string("<g visibility='") + (layer.frame == 0 ? "visible" : "hidden") +
             "'><animate attributeName='visibility' values='hidden;visible;hidden' keyTimes='0;" +
             short_text(1.0 * layer.frame / frames) + ";" +
             short_text((layer.frame + 1.0) / frames) +
             "' calcMode='discrete' repeatCount='indefinite' dur='" +
             short_text(frames * seconds_per_frame) + "s'/>\n" + element + "</g>\n";
    }
  }

  void draw_title() {
    right = width_ + 20;
    const std::vector<std::string> lines = split(panel_.title, '\n');
    for (int k = count(lines) - 1; k >= 0; --k) {
      svg += svg_text({0, 2 - top}, lines[k], {"start"});
      right = std::max(right, text_width(lines[k]));
      top += 20;
    }
  }

  void draw_x_axis(AxisText text) {
    Paths lines{frame()};
    bottom = height_ + (text.numbers ? 30 : 6);
    for (const auto& [value, label] : x_.ticks()) {
      const double x = width_ * x_.fraction(value);
      lines.push_back(polyline({{x, height_}, {x, height_ + 5}}));
      if (text.numbers) svg += svg_text({x, height_ + 24}, label);
    }
    svg += svg_paths(lines, {.width = 1});
    if (!text.label) return;
    svg += svg_text({width_ / 2, bottom + 17}, panel_.x.text(), {.size = heading_size});
    bottom += 28;
  }

  void draw_y_axis(AxisText text) {
    for (const auto& [value, label] : y_.ticks()) {
      const double y = height_ * (1 - y_.fraction(value));
      svg += svg_paths({polyline({{-5, y}, {0, y}})}, {.width = 1});
      if (!text.numbers) continue;
      svg += svg_text({-9, y + 5}, label, {"end"});
      left = std::max(left, text_width(label) + 14);
    }
    if (!text.label) return;
    left += 32;
    svg += svg_text({22 - left, height_ / 2}, panel_.y.text(),
                    {.size = heading_size, .upright = true});
  }

  /// Its ticks lie where the colour changes. Its label stands on top: at the side, it would read as
  /// the axis of the next panel.
  void draw_colour_bar(const ColourMap& map) {
    const double x = width_ + 14;
    const int bands = count(map.colours);
    const int bands_per_tick = height_ / bands > 2 * text_size ? 1 : 2;
    Paths lines{rectangle_path({x, 0}, {x + 14, height_})};
    double widest = 0;
    for (int band = 0; band <= bands; ++band) {
      const double y = height_ * (bands - band) / bands;
      if (band < bands) {
        svg += svg_paths({rectangle_path({x, 0}, {x + 14, y})}, {.width = 0}, map.colours[band]);
      }
      if (band % bands_per_tick != 0) continue;
      const std::string label = tick_text(lower_level(map, band));
      lines.push_back(polyline({{x, y}, {x + 18, y}}));
      svg += svg_text({x + 21, y + 5}, label, {"start"});
      widest = std::max(widest, text_width(label));
    }
    svg += svg_paths(lines, {.width = 1});
    svg += svg_text({x, -14}, map.label, {"start", heading_size});
    top = std::max(top, 34.0);
    right = std::max(right, x + 44 + widest);
  }

  const Panel& panel_;
  double width_;
  double height_;
  Scale x_;
  Scale y_;
};

/// Broken between words, into lines of at most that width.
std::vector<std::string> wrapped(const std::string& text, double width) {
  std::vector<std::string> lines;
  for (const std::string& word : split(text, ' ')) {
    if (lines.empty() || text_width(lines.back() + " " + word) > width) lines.emplace_back();
    lines.back() += (lines.back().empty() ? "" : " ") + word;
  }
  return lines;
}

}  // namespace

std::string svg_document(const Plot& plot) {
  std::vector<Panel> panels = plot.panels;
  const std::vector<Layer> shared = take_shared_labels(panels);
  std::vector<PanelDrawing> drawings;
  Vector lefts = Vector::Zero(plot.columns);
  Vector rights = Vector::Zero(plot.columns);
  Vector tops = Vector::Zero(count(panels));  // by row
  for (int k = 0; k < count(panels); ++k) {
    const int column = k % plot.columns;
    const bool is_lowest = k + plot.columns >= count(panels);
    const PanelDrawing& drawing =
        drawings.emplace_back(panels[k], k, plot.seconds_per_frame,
                              is_lowest ? AxisText{} : inner_text(panels, &Panel::x),
                              column == 0 ? AxisText{} : inner_text(panels, &Panel::y));
    lefts[column] = std::max(lefts[column], drawing.left);
    rights[column] = std::max(rights[column], drawing.right);
    tops[k / plot.columns] = std::max(tops[k / plot.columns], drawing.top);
  }

  const double title_size = 20;
  Point size(std::max(text_width(plot.title, title_size) + 24, (lefts + rights).sum()), 40);
  const Legend legend = legend_of(shared, size.x() - 24);
  std::string body =
      svg_text({12, 28}, plot.title, {"start", title_size}) + moved({12, size.y()}, legend.svg);
  size.y() += legend.size.y();
  Point origin;
  for (int k = 0; k < count(drawings); ++k) {
    const int column = k % plot.columns;
    if (column == 0) origin = Point(0, size.y() + tops[k / plot.columns]);
    origin.x() += lefts[column];
    body += moved(origin, drawings[k].svg);
    origin.x() += rights[column];
    size.y() = std::max(size.y(), origin.y() + drawings[k].bottom + 4);
  }
  for (const std::string& line : wrapped(plot.footnote, size.x() - 24)) {
    size.y() += 22;
    body += svg_text({12, size.y() - 7}, line, {"start"});
  }
  const std::string width = pixels(std::ceil(size.x()));
  const std::string height = pixels(std::ceil(size.y()));
  return "<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='" + height +
         "' viewBox='0 0 " + width + " " + height +
         "' font-family='DejaVu Sans, Arial, sans-serif' stroke-linejoin='round'>\n"
         "<rect width='100%' height='100%' fill='#fff'/>\n" +
         body + "</svg>\n";
}

}  // namespace efs
