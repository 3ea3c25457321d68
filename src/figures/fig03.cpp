#include "figures/figures.hpp"
#include "io/plot/temperature_bands.hpp"

namespace efs {

Figure figure_3(Workbench& /*bench*/, const Setup& c) {
  const Problem run = snapshot_run(c.typed());
  const Grid grid = case_grid(run);
  Figure figure{
      {.title = "Snapshots of F for " + drop_parameters(run),
       .columns = 3,
       .footnote =
           "The pool is at rest at t = 0, and the third drop is about to enter at t_{0} = 2T."},
      "Each drop opens a crater, which sends waves to the walls and may trap a "
      "bubble."};
  const std::array times{"0", "T/4", "T/2", "3T/4", "T", "5T/4", "3T/2", "7T/4", "2T"};
  Panel film = box_panel(run, "", 420);
  const int frames_per_period = 24;
  int frame = 0;
  double crater = c->depth;  // the lowest that the surface comes
  run_to_end(run, [&](const State& state, double /*dt*/) {
    const double periods = state.time / run.period - 2 + 1e-9;
    if (const int k = count(figure.plot.panels); periods >= k / 4.0) {
      Panel& panel = figure.plot.panels.emplace_back(
          box_panel(run, std::string("t − t_{0} = ") + times.at(k), 320));
      const auto full_rows = (grid.interior(state.F) > 0.5).colwise().all().count();
      crater = std::min(crater, grid.y(static_cast<double>(full_rows)));
      draw_state(panel, grid, state, "liquid, F = 1");
      panel.lines({}, {.width = 0, .marker = Marker::circle}, "a bubble of trapped gas");
    }
    if (periods * frames_per_period >= frame) {
      draw_state(film, grid, state, "", frame++);
    }
  });
  for (Panel& panel : figure.plot.panels) {
    panel.y.limits = {std::max(0.0, crater - c->height / 8), c->height};
  }
  figure.files["-animation.svg"] =
      svg_document({"F from t = 2T to 4T, " + drop_parameters(run), {film}});
  return figure;
}

}  // namespace efs
