#include "io/plot/plot.hpp"

#include "io/results/table.hpp"

namespace efs {

std::string plain_text(std::string text) {
  std::erase_if(text, [](char letter) { return letter == '{' || letter == '}'; });
  return text;
}

Layer& Panel::line(const Vector& xs, const Vector& ys, const Stroke& stroke,
                   const std::string& label) {
  return lines({zipped(xs, ys)}, stroke, label);
}

Layer& Panel::lines(const Paths& paths, const Stroke& stroke, const std::string& label) {
  return layers.emplace_back(Layer{.paths = paths, .stroke = stroke, .label = label});
}

void Panel::fill(const Paths& paths, const std::string& colour, const std::string& label) {
  layers.push_back({.paths = paths, .fill = colour, .label = label});
}

void Panel::arrow(const Point& from, const Point& to, const Stroke& stroke,
                  const std::string& label) {
  const Point back = (from - to) / 4;
  const Point barb = turned(back) / 2;
  lines({polyline({from, to, to + back + barb, to, to + back - barb})}, stroke, label);
}

void Panel::error_band(const Vector& xs, const Vector& ys, const Vector& errors,
                       const std::string& colour, const std::string& name) {
  if (!errors.allFinite()) return;
  Points band(2, 2 * xs.size());
  band << zipped(xs, ys + 2 * errors), zipped(xs, ys - 2 * errors).rowwise().reverse();
  layers.insert(layers.begin(), {{band}, {.width = 0, .fill_opacity = 0.25}, colour, "", name});
}

namespace {

/// a to z, then aa, ab and so on.
std::string panel_letter(int k) {
  return (k < 26 ? "" : panel_letter(k / 26 - 1)) + static_cast<char>('a' + k % 26);
}

/// A value that is not finite leaves its field empty.
std::string number_text(double value) { return std::isfinite(value) ? short_text(value, 10) : ""; }
std::string point_text(const Point& p) { return number_text(p.x()) + "," + number_text(p.y()); }

}  // namespace

std::string lines_csv(const Plot& plot) {
  const bool by_case = std::ranges::count(plot.panels, "", &Panel::case_name) < count(plot.panels);
  std::string text = by_case ? "panel,series,piece,x,y,case\n" : "panel,series,piece,x,y\n";
  for (int k = 0; k < count(plot.panels); ++k) {
    const std::string end = by_case ? "," + Value(plot.panels[k].case_name).csv + "\n" : "\n";
    for (const Layer& layer : plot.panels[k].layers) {
      const std::string series = plain_text(layer.name.empty() ? layer.label : layer.name);
      if (series.empty() || (!layer.fill.empty() && layer.name.empty())) continue;

      for (int piece = 0; piece < count(layer.paths); ++piece) {
        const std::string start =
            panel_letter(k) + "," + Value(series).csv + "," + std::to_string(piece) + ",";
        for (const auto& p : layer.paths[piece].colwise())
          text += joined({start, point_text(p), end}, "");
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
