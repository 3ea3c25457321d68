// Draws a set of figures, and gathers their files.
#include <algorithm>

#include "figures/figures.hpp"
#include "io/input/checks.hpp"
#include "io/input/keys.hpp"
#include "io/plot/plot.hpp"
#include "io/plot/svg_shapes.hpp"
#include "paper/2a_unsteady/vof_solver.hpp"

namespace efs {
namespace {

std::string stem(int number) { return (number < 10 ? "fig0" : "fig") + std::to_string(number); }

std::string html_section(int number, const Figure& figure) {
  const std::string name = stem(number);
  std::string html = "<section>\n<h2>Fig. " + std::to_string(number) + "</h2>\n<img src='" + name +
                     ".svg' alt='" + name + "'>\n";
  if (figure.extra_files.contains("-animation.svg")) {
    html += "<img src='" + name + "-animation.svg' alt='animation'>\n";
  }
  return html + "<p>" + escaped(figure.caption) + "</p>\n<p><code>efs figure " +
         std::to_string(number) + " " + name + ".toml</code> · <a href='" + name +
         ".csv'>numbers</a> · <a href='" + name + ".toml'>parameters</a></p>\n</section>\n";
}

std::string html_page(const std::string& sections) {
  return "<!DOCTYPE html>\n<html lang='en'>\n<meta charset='utf-8'>\n<title>efs: the "
         "figures</title>\n"
         "<style>body{font:16px/1.5 sans-serif;max-width:62em;margin:2em auto;padding:0 1em}"
         "img{max-width:100%}section{border-top:1px solid #ccc}</style>\n"
         "<h1>Effective free surfaces</h1>\n<p>The figures of Yapalparvi and Protas, "
         "<i>Computation of "
         "Effective Free Surfaces in Two Phase Flows</i> (Physics of Fluids, 2012), computed "
         "afresh by efs. "
         "The geometry and the units are ours, so they match the paper's in kind and not point by "
         "point.</p>\n" +
         sections + "</html>\n";
}

}  // namespace

void check_figure(int number, Workbench& bench, const Case& c) {
  if (!has_column(bench.with_inlet(c))) {
    throw BadInput(
        "--inlet, --closure: the paper's figures show its column; for rain, use solve, compare or "
        "score");
  }
  bench.check(c);
  if (number <= 2) check_unsteady(c);
  if (number == 3) check_unsteady(snapshot_case(c));
  if (number == 2 || number >= 10) bench.runs.check(c);
}

Gallery draw_figures(const std::vector<int>& numbers, Workbench& bench, const Case& c) {
  const std::array draw{figure_1, figure_2, figure_3, figure_4,  figure_5, figure_6,
                        figure_7, figure_8, figure_9, figure_10, figure_11};
  // Fig. 11 starts the long unsteady run; the figures that wait for it come last.
  std::vector<int> order{11, 9, 1, 3, 4, 5, 6, 7, 8, 10, 2};
  std::erase_if(order, [&](int number) { return std::ranges::count(numbers, number) == 0; });
  std::array<Figure, figure_count> figures;
  std::array<Files, figure_count> files;
  bench.workers.run(count(order), [&](int k) {
    const int number = order[k];
    Figure& figure = figures[number - 1];
    try {
      figure = draw[number - 1](bench, c);
    } catch (const Failure& failure) {
      figure.failures.emplace_back(failure.what());
      return;
    }
    figure.plot.title = "Fig. " + std::to_string(number) + ". " + figure.plot.title;
    Files& own = files[number - 1] = figure.extra_files;
    own.insert({{".svg", svg_document(figure.plot)},
                {".csv", lines_csv(figure.plot)},
                {".toml", case_text(c)}});
    if (const std::string fields = fields_csv(figure.plot); !fields.empty()) {
      own["-field.csv"] = fields;
    }
    bench.log("Fig. " + std::to_string(number) + " is drawn");
  });

  Gallery gallery;
  std::string sections;
  for (const int number : numbers) {
    const Figure& figure = figures[number - 1];
    for (const auto& [ending, content] : files[number - 1]) {
      gallery.files[stem(number) + ending] = content;
    }
    for (const std::string& failure : figure.failures) {
      gallery.failures.push_back(stem(number) + ": " + failure);
    }
    for (const auto& [name, value] : figure.facts.entries()) {
      gallery.facts.push_back({{"figure", number}, {"quantity", name}, {"value", value}});
    }
    if (!files[number - 1].empty()) sections += html_section(number, figure);
  }
  if (count(numbers) == figure_count) gallery.files["index.html"] = html_page(sections);
  return gallery;
}

Field liquid_with_falling_drop(const Case& c) {
  Case run = c;
  run.end_time =
      2 * c.period + std::min(c.radius + (c.height - c.depth) / 3, c.speed * c.period) / c.speed;
  VofSolver solver(run);
  while (!solver.finished()) solver.step();
  return solver.state().F;
}

const Surface& surface_for(Figure& figure, Workbench& bench, const Case& c) {
  const Solution& solution = bench.surface(c);
  if (!solution.converged()) figure.failures.push_back(solution.failure);
  return solution.surface;
}

}  // namespace efs
