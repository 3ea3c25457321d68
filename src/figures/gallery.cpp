// Draws a set of figures, and gathers their files.

#include "base/interrupt.hpp"
#include "figures/figures.hpp"
#include "io/case/checks.hpp"
#include "io/case/keys.hpp"
#include "io/plot/svg_shapes.hpp"

namespace efs {
namespace {

std::string html_section(int number, const Figure& figure) {
  const std::string name = figure_stem(number);
  // A tap on a picture opens it alone, to be enlarged.
  const auto picture = [&](const std::string& ending, const std::string& title) -> std::string {
    if (!figure.files.contains(ending)) return "";
    return "<a href='" + name + ending + "'><img src='" + name + ending + "' alt='" +
           escaped(plain_text(title)) + "'></a>\n";
  };
  return "<section>\n" + picture(".svg", figure.plot.title) +
         picture("-animation.svg", "Its animation") + picture("-more.svg", figure.more.title) +
         "<p>" + escaped(figure.caption) + "</p>\n<p><code>efs figure " + figure_name(number) +
         " " + name + ".toml</code> · <a href='" + name + ".csv'>numbers</a> · <a href='" + name +
         ".toml'>parameters</a></p>\n</section>\n";
}

constexpr const char* page_start = R"(<!DOCTYPE html>
<html lang='en'>
<meta charset='utf-8'>
<meta name='viewport' content='width=device-width, initial-scale=1'>
<title>efs: the figures</title>
<style>body{font:16px/1.5 sans-serif;max-width:62em;margin:2em auto;padding:0 1em}
img{max-width:100%}section{border-top:1px solid #ccc;padding-top:1em}</style>
<h1>Effective free surfaces</h1>
<p>The figures of Yapalparvi and Protas, <i>Computation of Effective Free Surfaces in Two Phase
Flows</i> (Physics of Fluids, 2012), computed afresh by efs. The geometry and the units are ours,
so they match the paper's in kind and not point by point. The base case is scaled by 1 cm, 1 m/s and
the liquid's density, so its unit of time is 0.01 s.</p>
)";

}  // namespace

std::string figure_name(int number) {
  return number == overview_figure ? "overview" : std::to_string(number);
}

std::string figure_stem(int number) {
  if (number == overview_figure) return figure_name(number);
  return (number < 10 ? "fig0" : "fig") + figure_name(number);
}

void check_figure(int number, Workbench& bench, const Setup& c) {
  if (number != overview_figure && !has_column(c)) {
    throw BadInput(
        "--inlet, --closure, --drops: the paper's figures show its column; without one, use solve, "
        "compare, budget or score");
  }
  if (number <= 2) check_unsteady(c);
  if (number == 3) check_unsteady(snapshot_run(c.typed()));
  if (number == overview_figure || number == 2 || number >= 10) bench.runs.check(c);
}

Gallery draw_figures(const std::vector<int>& numbers, Workbench& bench, const Setup& c) {
  const std::array draw{figure_overview, figure_1, figure_2, figure_3, figure_4,  figure_5,
                        figure_6,        figure_7, figure_8, figure_9, figure_10, figure_11};
  // Fig. 11 starts the long unsteady run; the figures that wait for it come last. The overview has
  // other runs to make first.
  std::vector<int> order{11, 9, 1, 3, 4, 5, 6, 7, 8, overview_figure, 10, 2};
  std::erase_if(order, [&](int number) { return std::ranges::count(numbers, number) == 0; });
  std::array<Figure, figure_count + 1> figures;
  bench.workers.run(count(order), [&](int k) {
    const int number = order[k];
    Figure& figure = figures[number];
    try {
      stop_if_interrupted();
      figure = draw[number](bench, c);
      stop_if_interrupted();  // one of its solves may have been cut short
    } catch (const Failure& failure) {
      figure = {.plot = {}, .caption = "", .failures = {failure.what()}};
      return;
    }
    if (number != overview_figure)
      figure.plot.title.insert(0, "Fig. " + figure_name(number) + ". ");
    Files& own = figure.files;
    Plot both = figure.plot;
    both.panels.insert(both.panels.end(), figure.more.panels.begin(), figure.more.panels.end());
    own.insert({{".svg", svg_document(figure.plot)},
                {".csv", lines_csv(both)},
                {".toml", saved_case(c.typed(), bench.catalogue)}});
    if (!figure.more.panels.empty()) own["-more.svg"] = svg_document(figure.more);
    if (const std::string fields = fields_csv(both); !fields.empty()) {
      own["-field.csv"] = fields;
    }
    bench.log("Figure " + figure_name(number) + " is drawn");
  });

  Gallery gallery;
  std::string sections;
  for (const int number : numbers) {
    const Figure& figure = figures[number];
    for (const auto& [ending, content] : figure.files) {
      gallery.files[figure_stem(number) + ending] = content;
    }
    for (const std::string& failure : figure.failures) {
      gallery.failures.push_back(figure_stem(number) + ": " + failure);
    }
    for (const auto& [name, value] : figure.facts.entries) {
      gallery.facts.push_back({{"figure", number}, {"quantity", name}, {"value", value}});
    }
    if (!figure.files.empty()) sections += html_section(number, figure);
  }
  if (count(numbers) >= figure_count && !interrupted())
    gallery.files["index.html"] = page_start + sections + "</html>\n";
  return gallery;
}

Panel developed_flow(Workbench& bench, const Setup& c, double width) {
  const double drops_before = std::max(std::ceil(c->spin_up), 2.0);
  const double fallen = std::min(c->radius + (c->height - c->depth) / 3, c->speed * c->period);
  Problem run = c;
  run.end_time = drops_before * c->period + fallen / c->speed;
  const State state = run_to_end(run, {}, bench.log);
  const std::string instant = short_text(run.end_time / c->period) + " T";
  Panel panel = box_panel(c, drop_parameters(c) + ", at t = " + instant, width);
  draw_liquid(panel, case_grid(c), state.F, "liquid");
  return panel;
}

const Surface& surface_for(Figure& figure, Workbench& bench, const Setup& c) {
  const Solution& solution = bench.surface(c);
  if (!solution.converged()) figure.failures.push_back(solution.ending.cause);
  return solution.surface;
}

}  // namespace efs
