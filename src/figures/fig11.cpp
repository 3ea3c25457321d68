#include "figures/figures.hpp"

namespace efs {

Figure figure_11(Workbench& bench, const Setup& c) {
  const Statistics& statistics = bench.runs.statistics(c);
  const double periods = statistics.duration() / c->period;
  Figure figure{
      {"The closure's b along the effective surface, " + drop_parameters(c),
       {{"(a) Horizontal", along_surface(), {"b_{1}", Units(c).stress}},
        {"(b) Vertical", along_surface(), {"b_{2}", Units(c).stress}}},
       2,
       "The bands are two standard errors either way."},
      "Along the surface of the algebraic closure, its b (dashed) is compared with that "
      "from " +
          short_text(periods) +
          " periods of the unsteady run (solid). The model "
          "has no b₁ at all. The line “data” is the paper's measure, and “data-liquid” is ours."};
  const Curve curve = surface_for(figure, bench, bench.with_closure(c, "algebraic"))[0];
  const Vector s = curve.arclength() / curve.arclength().maxCoeff();

  const std::array<std::string, 3> names{"algebraic", "data", "data-liquid"};
  const std::array origins{": the model, (45)", ": measured in both fluids",
                           ": measured with the gas taken as still"};
  for (int k = 2; k >= 0; --k) {
    const auto [b, error] = b_with_errors(bench, bench.with_closure(c, names[k]), curve);

    for (int d = 0; d < 2; ++d) {
      Panel& panel = figure.plot.panels[d];
      Layer& line = draw_named(panel, {zipped(s, b.row(d))}, names[k]);
      line.label += origins[k];
      if (k == 0) line.name = "(45)";
      const std::string symbol = "b" + std::to_string(d + 1);
      figure.facts.add("largest |" + symbol + "|, " + names[k], b.row(d).cwiseAbs().maxCoeff());
      if (k == 0) continue;
      panel.error_band(s, b.row(d), error.row(d), style_of(names[k]).colour, names[k] + " band");
      figure.facts.add("largest standard error of " + symbol + ", " + names[k],
                       error.row(d).maxCoeff());
    }
  }
  return figure;
}

}  // namespace efs
