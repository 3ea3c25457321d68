#include "io/plot/plot.hpp"

#include <algorithm>

#include "io/output/table.hpp"
#include "numerics/text.hpp"

namespace efs {

Stroke series_stroke(int k) {
  const std::array colours{"#000000", "#0072b2", "#d55e00", "#009e73",
                           "#cc79a7", "#e69f00", "#56b4e9"};
  const std::array dashes{"",     "9 4",         "2.5 3", "10 3 2.5 3",
                          "16 4", "8 3 2 3 2 3", "5 5",   "14 3 6 3"};
  return {.colour = colours[k % colours.size()], .dash = dashes[k % dashes.size()]};
}

Stroke with_markers(int k) {
  Stroke stroke = series_stroke(k);
  stroke.marker = 1 + k % 4;
  stroke.width = 1.5;
  return stroke;
}

// Both maps are from Cynthia Brewer's ColorBrewer.
ColourMap blue_map(const std::string& label, Interval range) {
  return {label,
          range,
          {"#ffffff", "#eef5fc", "#deebf7", "#d2e3f3", "#c6dbef", "#b2d2e8", "#9ecae1", "#85bcdc",
           "#6baed6", "#57a0ce"}};
}

ColourMap diverging_map(const std::string& label, double limit) {
  return {label,
          {-limit, limit},
          {"#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d",
           "#b2182b"}};
}

std::string with_unit(const std::string& label, const std::string& unit) {
  return label + " [" + unit + "]";
}

std::string plain_text(std::string text) {
  std::erase_if(text, [](char letter) { return letter == '{' || letter == '}'; });
  return text;
}

void Panel::line(const Vector& xs, const Vector& ys, const Stroke& stroke,
                 const std::string& label) {
  lines({zipped(xs, ys)}, stroke, label);
}

void Panel::lines(const Paths& paths, const Stroke& stroke, const std::string& label) {
  layers.push_back({.paths = paths, .stroke = stroke, .label = label});
}

void Panel::fill(const Paths& paths, const std::string& colour, const std::string& label) {
  layers.push_back({.paths = paths, .fill = colour, .label = label});
}

void Panel::arrow(const Point& from, const Point& to, const Stroke& stroke,
                  const std::string& label) {
  const Point back = (from - to) / 4;
  Points path(2, 5);
  path << from, to, to + back + turned(back) / 2, to, to + back - turned(back) / 2;
  lines({path}, stroke, label);
}

void Panel::shade(const ScalarField& shown, const ColourMap& map) {
  field = shown;
  colour_map = map;
}

namespace {

std::string panel_letter(int k) { return {static_cast<char>('a' + k)}; }

std::string point_text(const Point& p) {
  const auto number = [](double value) {
    return std::isfinite(value) ? short_text(value, 10) : "";
  };
  return number(p.x()) + "," + number(p.y());
}

}  // namespace

std::string lines_csv(const Plot& plot) {
  std::string text = "panel,series,piece,x,y\n";
  for (int k = 0; k < count(plot.panels); ++k) {
    for (const Layer& layer : plot.panels[k].layers) {
      const std::string series = plain_text(layer.name.empty() ? layer.label : layer.name);
      if (series.empty() || (!layer.fill.empty() && layer.name.empty())) continue;

      for (int piece = 0; piece < count(layer.paths); ++piece) {
        const std::string start =
            panel_letter(k) + "," + Value(series).csv + "," + std::to_string(piece) + ",";
        for (const auto& p : layer.paths[piece].colwise()) text += start + point_text(p) + "\n";
      }
    }
  }
  return text;
}

std::string fields_csv(const Plot& plot) {
  std::string text;
  for (int k = 0; k < count(plot.panels); ++k) {
    const ScalarField& field = plot.panels[k].field;
    for (int n = 0; n < count(field.values); ++n) {
      text += panel_letter(k) + "," + point_text(field.points.col(n)) + "," +
              short_text(field.values[n], 10) + "\n";
    }
  }
  return text.empty() ? "" : "panel,x,y,value\n" + text;
}

}  // namespace efs
