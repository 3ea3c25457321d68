// Lays the panels of a plot out as an SVG document, with its title, legend and footnote.

#include "io/plot/svg.hpp"

namespace efs {
namespace {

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

}  // namespace efs
