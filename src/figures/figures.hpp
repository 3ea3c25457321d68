// The paper's figures, one file each. The geometry and the units are ours, so they match the
// paper's in kind and not point by point.
#pragma once

#include "io/plot/pictures.hpp"
#include "paper/6_results/gradient_check.hpp"
#include "study/score/compare.hpp"
#include "study/score/score.hpp"
#include "study/steady/surface_measures.hpp"

namespace efs {

struct Figure {
  Plot plot;
  std::string caption;                  // what to see in it, in one or two sentences
  Record facts{};                       // go into summary.json
  Files files{};                        // by the end of their names, such as "-animation.svg"
  std::vector<std::string> failures{};  // solves that should have converged and did not
  Plot more{};                          // a second picture, for what the paper's has no room for
};

Figure figure_overview(Workbench& bench, const Setup& c);
Figure figure_1(Workbench& bench, const Setup& c);
Figure figure_2(Workbench& bench, const Setup& c);
Figure figure_3(Workbench& bench, const Setup& c);
Figure figure_4(Workbench& bench, const Setup& c);
Figure figure_5(Workbench& bench, const Setup& c);
Figure figure_6(Workbench& bench, const Setup& c);
Figure figure_7(Workbench& bench, const Setup& c);
Figure figure_8(Workbench& bench, const Setup& c);
Figure figure_9(Workbench& bench, const Setup& c);
Figure figure_10(Workbench& bench, const Setup& c);
Figure figure_11(Workbench& bench, const Setup& c);

constexpr int figure_count = 11;
/// The number of the one figure that is not in the paper.
constexpr int overview_figure = 0;

/// How the command line names it: "overview", or "1" to "11".
std::string figure_name(int number);
/// How the names of its files start: "overview", or "fig01" to "fig11".
std::string figure_stem(int number);

/// Throws BadInput if the figure cannot be drawn for the case.
void check_figure(int number, Workbench& bench, const Setup& c);

struct Gallery {
  Files files;  // figNN.svg, figNN*.csv and figNN.toml; with all figures, index.html too
  Table facts;
  std::vector<std::string> failures;
};

/// Draws the figures side by side. One that fails or is interrupted is named, and the others are
/// kept.
Gallery draw_figures(const std::vector<int>& numbers, Workbench& bench, const Setup& c);

/// The box with its liquid, as the first drop after the spin-up is on its way down. The title gives
/// the drops and the time. For Figs. 1 and 2 and the overview.
Panel developed_flow(Workbench& bench, const Setup& c, double width);

/// The case's effective surface. If it did not converge, the figure is told.
const Surface& surface_for(Figure& figure, Workbench& bench, const Setup& c);

/// The arclength s over the surface's length L.
inline PlotAxis along_surface() { return {"s/L, from the lip to the wall", no_unit}; }

/// The iterations and their values of J, and the axes for them.
Points cost_history(const std::vector<IterationRecord>& history);
Panel cost_panel(const std::string& title);

/// The case for Algorithm 1 alone. With a form of the gradient chosen, nothing takes over from it.
Setup by_algorithm_1(Workbench& bench, const Setup& c);
/// For a legend: why the search ended, in brackets. Empty if it converged.
std::string how_it_ended(const Solution& solution);

/// For `efs check-gradient`; Fig. 8 has these panels too.
Plot gradient_plot(const Setup& c, const GradientCheck& check);

/// Each prediction over its true line and two standard errors either way.
Plot score_plot(const std::vector<TrueCase>& set, const std::vector<Score>& scores);

Plot surface_plot(const Setup& c, const Result& solution);

/// Effective surfaces of several cases: Fig. 10(a)-(c), and `efs sweep`. A case that differs from
/// `base` only in its closure has that closure's style.
Panel variants_panel(const Comparison& comparison, const Case& base);

/// Effective surfaces over the true ⟨F⟩: Fig. 10(d), and `efs compare`.
Panel closures_panel(Workbench& bench, const Comparison& comparison);

/// The streamlines of the true mean flow, and beside them those of each steady flow.
Plot streamlines_plot(Workbench& bench, const Comparison& comparison);

/// Shades the panel with the true ⟨F⟩; see fading_map.
void draw_mean_liquid(Panel& panel, const Statistics& statistics, const Eigen::Array3d& colour);

}  // namespace efs
