#include "io/plot/svg_panel.hpp"

#include "io/plot/legend.hpp"
#include "io/plot/scale.hpp"
#include "io/plot/svg_shapes.hpp"

namespace efs {
namespace {

class Painter : public PanelDrawing {
 public:
  Painter(const Panel& panel, int number, double seconds_per_frame, AxisText x_text,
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

}  // namespace

PanelDrawing draw_panel(const Panel& panel, int number, double seconds_per_frame, AxisText x_text,
                        AxisText y_text) {
  return Painter(panel, number, seconds_per_frame, x_text, y_text);
}

}  // namespace efs
