#include "io/plot/plot.hpp"

#include "io/plot/legend.hpp"
#include "io/plot/svg_panel.hpp"
#include "io/plot/svg_shapes.hpp"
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
        drawings.emplace_back(draw_panel(panels[k], k, plot.seconds_per_frame,
                                         is_lowest ? AxisText{} : inner_text(panels, &Panel::x),
                                         column == 0 ? AxisText{} : inner_text(panels, &Panel::y)));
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
