// Lays a plot out as an SVG document. Legends go under the axes, so that they cover no data.

#include <algorithm>

#include "io/plot/scale.hpp"
#include "io/plot/svg_shapes.hpp"
#include "numerics/text.hpp"

namespace efs {
namespace {

/// One panel, drawn with the top left corner of its axes at the origin.
class PanelDrawing {
 public:
  PanelDrawing(const Panel& panel, int number, double seconds_per_frame)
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
      svg += svg_text(to_pixels({note.at})[0], note.text, {.size = 16});
    }
    draw_axes();
    if (panel.colour_map) draw_colour_bar(*panel.colour_map);
    draw_legend();
  }

  std::string svg;
  double left = 0;  // the room that it takes, from the origin
  double right = 0;
  double bottom = 0;

 private:
  static double span(const PlotAxis& axis) { return axis.limits->high - axis.limits->low; }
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
      const double level =
          std::lerp(map.range.low, map.range.high, 1.0 * band / count(map.colours));
      const Paths region = region_above(panel_.field, band == 0 ? -infinity : level);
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

  void draw_axes() {
    Paths lines{frame()};
    for (const auto& [value, label] : x_.ticks()) {
      const double x = width_ * x_.fraction(value);
      lines.push_back(segment({x, height_}, {x, height_ + 5}));
      svg += svg_text({x, height_ + 22}, label);
    }
    for (const auto& [value, label] : y_.ticks()) {
      const double y = height_ * (1 - y_.fraction(value));
      lines.push_back(segment({-5, y}, {0, y}));
      svg += svg_text({-9, y + 5}, label, {.anchor = "end"});
      left = std::max(left, text_width(label) + 42);
    }
    svg += svg_paths(lines, {.width = 1});
    svg += svg_text({width_ / 2, height_ + 43}, with_unit(panel_.x.label, panel_.x.unit),
                    {.size = 16});
    svg += svg_text({22 - left, height_ / 2}, with_unit(panel_.y.label, panel_.y.unit),
                    {.size = 16, .upright = true});
    svg += svg_text({0, -11}, panel_.title, {.anchor = "start", .size = 15});
    right = std::max(width_ + 24, text_width(panel_.title, 15));
    bottom = height_ + 56;
  }

  void draw_colour_bar(const ColourMap& map) {
    const double x = width_ + 14;
    const double band_height = height_ / count(map.colours);
    for (int band = 0; band < count(map.colours); ++band) {
      svg += svg_paths({rectangle_path({x, 0}, {x + 14, height_ - band * band_height})},
                       {.width = 0}, map.colours[band]);
    }
    Paths lines{rectangle_path({x, 0}, {x + 14, height_})};
    const Scale scale({"", "", map.range}, {}, height_);
    double widest = 0;
    for (const auto& [value, label] : scale.ticks()) {
      const double y = height_ * (1 - scale.fraction(value));
      lines.push_back(segment({x + 14, y}, {x + 18, y}));
      svg += svg_text({x + 21, y + 5}, label, {.anchor = "start"});
      widest = std::max(widest, text_width(label));
    }
    svg += svg_paths(lines, {.width = 1});
    svg += svg_text({x + 42 + widest, height_ / 2}, map.label, {.size = 16, .upright = true});
    right = std::max(right, x + 58 + widest);
  }

  void draw_legend() {
    double x = infinity;
    for (const Layer& layer : panel_.layers) {
      if (layer.label.empty()) continue;
      const double entry_width = 42 + text_width(layer.label);
      if (x + entry_width > width_ + 24) {
        x = 0;
        bottom += 21;
      }
      const double y = bottom - 14;
      Stroke plain = layer.stroke;
      plain.marker = 0;
      svg += svg_paths({layer.fill.empty() ? segment({x, y}, {x + 36, y})
                                           : rectangle_path({x, y - 6}, {x + 36, y + 6})},
                       plain, layer.fill);
      if (layer.stroke.marker > 0) svg += svg_paths({Point(x + 18, y)}, layer.stroke);
      svg += svg_text({x + 42, y + 5}, layer.label, {.anchor = "start"});
      right = std::max(right, x + entry_width);
      x += entry_width + 16;
    }
  }

  const Panel& panel_;
  double width_;
  double height_;
  Scale x_;
  Scale y_;
};

}  // namespace

std::string svg_document(const Plot& plot) {
  std::vector<PanelDrawing> drawings;
  std::vector<double> lefts(plot.columns);
  std::vector<double> rights(plot.columns);
  for (int k = 0; k < count(plot.panels); ++k) {
    const PanelDrawing& drawing = drawings.emplace_back(plot.panels[k], k, plot.seconds_per_frame);
    lefts[k % plot.columns] = std::max(lefts[k % plot.columns], drawing.left);
    rights[k % plot.columns] = std::max(rights[k % plot.columns], drawing.right);
  }

  std::string body = svg_text({12, 26}, plot.title, {.anchor = "start", .size = 17});
  Point size(text_width(plot.title, 17) + 24, 36);
  Point origin;
  for (int k = 0; k < count(drawings); ++k) {
    const int column = k % plot.columns;
    if (column == 0) origin = Point(0, size.y() + 34);
    origin.x() += lefts[column];
    body += "<g transform='translate(" + pixels(origin.x()) + " " + pixels(origin.y()) + ")'>\n" +
            drawings[k].svg + "</g>\n";
    origin.x() += rights[column];
    size = size.cwiseMax(origin + Point(0, drawings[k].bottom));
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
