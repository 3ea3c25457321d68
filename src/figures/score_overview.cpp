#include "figures/score_overview.hpp"

#include <numeric>

#include "figures/figures.hpp"

namespace efs {
namespace {

constexpr double overview_width = 400;
constexpr double overview_height = 220;

/// The cases in the order of their distance in that score.
std::vector<int> by_distance(const Score& score) {
  std::vector<int> order(score.predictions.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int k) { return score.predictions[k].mean_distance; });
  return order;
}

/// One error of each closure, with the cases from the shallowest crater to the deepest.
Panel errors_by_case(const std::vector<Score>& scores, double Prediction::*measure,
                     const std::string& title, const std::string& unit) {
  const std::vector<int> order = by_distance(scores.back());
  Panel panel{.title = "All " + std::to_string(count(order)) + " cases: " + title,
              .x = {"cases, from flat to deep", no_unit, Interval{0.5, count(order) + 0.5}},
              .y = {title, unit},
              .width = overview_width,
              .height = overview_height};
  panel.x.ticks = {{1, "1"}, {1.0 * count(order), std::to_string(count(order))}};
  double largest = 0;
  for (int s = 0; s < count(scores); ++s) {
    std::vector<Point> points;
    for (int k = 0; k < count(order); ++k) {
      const double error = scores[s].predictions[order[k]].*measure;
      if (std::isnan(error)) continue;
      points.emplace_back(k + 1, error);
      largest = std::max(largest, error);
    }
    if (points.empty()) continue;
    const Stroke stroke = draw_named(panel, {polyline(points)}, scores[s].closure, s).stroke;
    panel.lines({polyline(points)}, {stroke.colour, 0, "", Marker::circle});
  }
  if (largest > 0) panel.y.limits = {0, 1.1 * largest};
  return panel;
}

}  // namespace

Plot score_overview(const std::vector<TrueCase>& set, const std::vector<Score>& scores) {
  const Plot all = score_plot(set, scores);
  const std::string length = Units(set[0].setup).length;
  Plot plot{.title = "The mean distance from the true line is " +
                     short_text(scores[0].mean_distance(), 2) + " " + length + " for " +
                     scores[0].closure + ", and " + short_text(scores.back().mean_distance(), 2) +
                     " " + length + " for a flat pool"};
  const std::vector<int> order = by_distance(scores[0]);
  for (const auto& [rank, k] : {std::pair("The best", order[0]),
                                {"The median", order[order.size() / 2]},
                                {"The worst", order.back()}}) {
    Panel& panel = plot.panels.emplace_back(all.panels[k]);
    panel.title.replace(0, panel.title.find('\n'),
                        joined({rank, " for ", scores[0].closure, ": ", set[k].name}, ""));
    panel.width = overview_width;
    panel.height = overview_height;
  }
  plot.panels.push_back(errors_by_case(scores, &Prediction::mean_distance, "distance", length));
  if (!std::isnan(scores[0].flow_error()))
    plot.panels.push_back(errors_by_case(scores, &Prediction::flow_error, "flow error", no_unit));
  if (!std::isnan(scores[0].heat_error()))
    plot.panels.push_back(errors_by_case(scores, &Prediction::heat_error, "heat error", no_unit));
  plot.columns = count(plot.panels) > 4 ? 3 : 2;
  return plot;
}

}  // namespace efs
