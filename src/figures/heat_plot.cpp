#include "figures/heat_plot.hpp"

#include "io/plot/pictures.hpp"
#include "io/plot/streamlines.hpp"

namespace efs {
namespace {

/// The samples and their mirror images on a grid of about their own spacing, by cloud-in-cell
/// weights.
ScalarField true_temperature_field(const Problem& c, const TrueHeat& truth) {
  constexpr int most_cells = 160;  // across the box; more would not show
  const double h = std::max(std::sqrt(truth.areas.mean()), c.width / most_cells);
  const int nx = 2 * static_cast<int>(std::ceil(c.width / 2 / h));
  const int ny = static_cast<int>(std::ceil(c.height / h));
  const Grid grid{nx, ny, c.width / nx, c.height / ny};
  CellArray sums = CellArray::Zero(nx, ny);
  CellArray weights = sums;
  for (int k = 0; k < count(truth.areas); ++k) {
    const Point at((truth.points(0, k) + c.width / 2) / grid.hx - 0.5,
                   truth.points(1, k) / grid.hy - 0.5);
    for (const double i : {std::floor(at.x()), std::floor(at.x()) + 1}) {
      for (const double j : {std::floor(at.y()), std::floor(at.y()) + 1}) {
        if (i >= nx || j < 0 || j >= ny) continue;
        const double weight =
            truth.areas[k] * (1 - std::abs(at.x() - i)) * (1 - std::abs(at.y() - j));
        weights(static_cast<int>(i), static_cast<int>(j)) += weight;
        sums(static_cast<int>(i), static_cast<int>(j)) += weight * truth.temperature[k];
      }
    }
  }
  const CellArray both = weights + weights.colwise().reverse();
  const CellArray T = (both > 0).select((sums + sums.colwise().reverse()) / both, 0);
  return masked(cell_field(grid, T), cell_field(grid, (both > 0).cast<double>()).values);
}

}  // namespace

Plot heat_plot(const Comparison& comparison, const TrueHeat& truth) {
  const Setup& c = comparison.variants[0].setup;
  // The bands divide the true range at multiples of 0.01.
  const int bands = count(heat_map("", {}).colours);
  const double low = std::floor(100 * truth.temperature.minCoeff()) / 100;
  const double band = std::ceil(100 * (truth.temperature.maxCoeff() - low) / bands) / 100;
  Plot plot{.title = "The mean temperature for " + drop_parameters(c.typed()) +
                     ", α = " + short_text(c->thermal_diffusivity),
            .columns = comparison.variants.size() == 3 ? 2 : 3,
            .footnote =
                "The drops have T = 1. The true T is shown where ⟨F⟩ > 0.9. The heat error is the "
                "RMS of the steady "
                "temperature less the true one, over the standard deviation of the true one; a "
                "pool at one temperature has 1 at best."};
  const auto add_panel = [&](const std::string& title, const Surface& surface,
                             const ScalarField& T) {
    Panel& panel = plot.panels.emplace_back(box_panel(c.typed(), title, 330));
    panel.field = T;
    panel.colour_map = heat_map("T", {low, low + bands * band});
    panel.lines(both_sides(surface), {"#08306b", 1.8}, "surface");
  };
  add_panel("The true mean temperature", {comparison.truth.value_or(Curve{})},
            true_temperature_field(c, truth));
  for (const Variant& variant : comparison.variants) {
    const Result& result = variant.result;
    const NamedField* const T = steady_temperature(result);
    if (T == nullptr || !result.flow) {
      add_panel(variant.label + ": not converged", result.surface, {});
      continue;
    }
    const NodalFields& nodes = result.flow->nodes();
    add_panel(variant.label + ": heat error " + short_text(variant.heat_error, 2), result.surface,
              in_the_liquid(nodes, T->at(nodes.points), 1));
  }
  return plot;
}

}  // namespace efs
