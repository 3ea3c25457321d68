#include <csignal>
#include <map>
#include <set>

#include "base/interrupt.hpp"
#include "figures/figures.hpp"
#include "io/plot/pictures.hpp"
#include "io/plot/plot.hpp"
#include "io/plot/scale.hpp"
#include "io/plot/svg_shapes.hpp"
#include "support.hpp"

namespace {

/// Whether every tag is closed in the right order.
bool tags_balance(const std::string& xml) {
  std::vector<std::string> open;
  for (std::size_t at = xml.find('<'); at != std::string::npos; at = xml.find('<', at + 1)) {
    const std::string name = xml.substr(at + 1, xml.find_first_of(" >", at) - at - 1);
    if (name[0] == '/') {
      if (open.empty() || "/" + open.back() != name) return false;
      open.pop_back();
    } else if (xml[xml.find('>', at) - 1] != '/') {
      open.push_back(name);
    }
  }
  return open.empty();
}

/// What stands between each `before` and the next `after`.
std::vector<std::string> between(const std::string& text, const std::string& before,
                                 const std::string& after) {
  std::vector<std::string> found;
  for (std::size_t at = text.find(before); at != std::string::npos; at = text.find(before, at)) {
    at += before.size();
    found.push_back(text.substr(at, text.find(after, at) - at));
  }
  return found;
}

/// How often the picture has that text, and nothing else, in one place.
int times_written(const std::string& svg, const std::string& text) {
  return count(between(svg, "'>" + text + "</tspan></text>", "\n"));
}

bool has_line(const std::string& svg, const Stroke& stroke) {
  const std::string sample = svg_paths({polyline({{0, 0}, {1, 1}})}, stroke);
  return has(svg, sample.substr(sample.find(" stroke=")));
}

/// Each text of a picture without its tags, and the size of its largest letters.
std::vector<std::pair<std::string, double>> texts_of(const std::string& svg) {
  std::vector<std::pair<std::string, double>> texts;
  for (const std::string& element : between(svg, "<text", "</text>")) {
    double size = 0;  // a text whose size we cannot read counts as too small
    for (const std::string& value : between(element, "font-size='", "'"))
      size = std::max(size, std::stod(value));
    const std::string words = joined(between(element, ">", "<"), "");
    if (!words.empty()) texts.emplace_back(words, size);
  }
  return texts;
}

/// What would make the picture unfit for a slide; empty if nothing does.
std::string faults_on_a_slide(const std::string& svg) {
  const auto texts = texts_of(svg);
  if (texts.size() < 6) return "too few texts were found";  // one panel has more in its ticks alone
  constexpr double slide_width = 1000;                      // in pixels
  constexpr double least_size = 13;
  const double shrink = slide_width / std::stod(between(svg, "width='", "'").at(0));
  std::set<std::string> titles;
  for (const auto& [text, size] : texts) {
    if (size * shrink < least_size) return "too small: " + text;
    for (const std::string unit : {"[]", "no unit", "[1/", "[("}) {
      if (has(text, unit)) return "a clumsy unit: " + text;
    }
    if (!text.starts_with('(')) continue;
    if (!has(text, " ")) return "only an equation's number: " + text;
    const bool is_title = text.substr(2, 2) == ") ";
    if (is_title && !titles.insert(text.substr(4)).second) return "a title twice: " + text;
  }
  return "";
}

void check_rules_for_slides(const std::string& svg) {
  const std::string faults = faults_on_a_slide(svg);
  CAPTURE(faults);
  CHECK(faults.empty());
}

}  // namespace

TEST_CASE("The rules for slides pass a plain plot, and catch each fault") {
  const auto faults = [](const std::function<void(Plot&)>& change) {
    Panel panel{"(a) One", {"across", "cm"}, {"up", no_unit}};
    panel.line(Point(0, 1), Point(0, 1), series_stroke(0), "a line");
    Plot plot{"Two panels", {panel, panel}};
    plot.panels[1].title = "(b) Another";
    change(plot);
    return faults_on_a_slide(svg_document(plot));
  };
  CHECK(faults([](Plot&) {}).empty());
  CHECK(has(faults([](Plot& plot) { plot.panels[0].width = 1000; }), "too small"));
  CHECK(has(faults([](Plot& plot) { plot.panels[0].x = {"rate", "1/s"}; }), "a clumsy unit"));
  CHECK(has(faults([](Plot& plot) { plot.panels[0].layers[0].label = "(45)"; }), "equation"));
  CHECK(has(faults([](Plot& plot) { plot.panels[1].title = "(b) One"; }), "a title twice"));
}

TEST_CASE("Axes have round ticks that hold the data") {
  std::vector<std::string> labels;
  for (const Tick& tick : Scale({}, {-0.013, 0.27, unknown}, 290).ticks()) {
    labels.push_back(tick.label);
  }
  CHECK(joined(labels, " ") == "−0.05 0 0.05 0.1 0.15 0.2 0.25 0.3");
  CHECK(Scale({"", "", std::nullopt, true}, {0, 1e-9, 1}, 290).ticks().back().label == "10^{0}");
  CHECK(std::isfinite(Scale({}, {2, 2}, 290).fraction(2)));
}

TEST_CASE("Every axis has three ticks at least") {
  for (const double low : {-0.37, 0.0, 0.011, 2.495}) {
    for (const double span :
         Vector::LinSpaced(80, -4, 6).unaryExpr([](double p) { return std::pow(10, p); })) {
      for (const double length : {60, 115, 400}) {
        CAPTURE(low, span, length);
        for (const bool logarithmic : {false, true}) {
          CHECK(Scale({"", "", std::nullopt, logarithmic}, {low, low + span}, length)
                    .ticks()
                    .size() >= 3);
          CHECK(
              Scale({"", "", Interval{low, low + span}, logarithmic}, {}, length).ticks().size() >=
              3);
        }
      }
    }
  }
}

TEST_CASE("Named lines differ from each other and from the rest, also in grey") {
  std::set<std::pair<std::string, double>> patterns;
  for (const std::string name :
       {"none", "algebraic", "rain", "data", "data-liquid", "data-load", "data-layer", "true line",
        "exact", "flat pool", "initial guess"}) {
    const Stroke stroke = style_of(name);
    CHECK(style_of(name, 3).colour == stroke.colour);
    CHECK(patterns.emplace(stroke.dash, stroke.dash.empty() ? stroke.width : 0).second);
  }
  for (int k = 0; k < 5; ++k) CHECK(patterns.emplace(style_of("mine", k).dash, 0).second);
  CHECK(style_of("data").dash.empty());
  CHECK_FALSE(style_of("algebraic").dash.empty());
}

TEST_CASE("Panels show once the legend and the axes that they share") {
  Panel panel{"", {"across", no_unit, Interval{70, 90}}, {"up", "cm"}};
  panel.line(Point(70, 90), Point(0, 1), series_stroke(0), "in all");
  Plot plot{"", {panel, panel, panel, panel}};
  plot.panels[1].line(Point(70, 90), Point(1, 0), series_stroke(1), "in one");
  const std::string svg = svg_document(plot);
  CHECK(times_written(svg, "in all") == 1);
  CHECK(times_written(svg, "in one") == 1);
  CHECK(times_written(svg, "across") == 2);
  CHECK(times_written(svg, "80") == 2);
  CHECK(times_written(svg, "up [cm]") == 2);
  CHECK(times_written(svg, "0.4") == 4);  // each panel has limits of its own
}

TEST_CASE("A surface that is all but flat fills its panel") {
  Case c;
  c.drops = false;
  const Curve wave{zipped(Point(0, 2), Point(2.495, 2.505)), 1, c.height};
  const Panel panel = column_panel(c, drop_parameters(c), {{wave}});
  const Scale heights(panel.y, {}, panel.height);
  CHECK(heights.fraction(2.505) - heights.fraction(2.495) > 0.5);
  CHECK_FALSE(panel.equal_aspect);
  CHECK_FALSE(has(panel.title, "T ="));
}

TEST_CASE("The score's picture gives each case's drops, and has one legend with the flat pool") {
  const std::vector<TrueCase> set = true_cases("");
  const Plot plot = score_plot(set, {score_flat_pool(set)});
  CHECK(plot.panels[0].title == set[0].name + "\n" + drop_parameters(set[0].setup));
  const std::string svg = svg_document(plot);
  check_rules_for_slides(svg);
  CHECK(times_written(svg, "flat pool") == 1);
  CHECK(has_line(svg, style_of("flat pool")));
  CHECK(has_line(svg, style_of("true line")));
}

TEST_CASE("Each panel of a large set has its own letters, and the name of its case") {
  std::vector<TrueCase> set(60, true_cases("")[0]);
  for (int k = 0; k < count(set); ++k) set[k].name = "run, " + std::to_string(k);
  const std::string csv = lines_csv(score_plot(set, {}));
  CHECK(csv.starts_with("panel,series,piece,x,y,case\n"));
  for (const auto& [letters, k] : {std::pair("a", 0), {"z", 25}, {"aa", 26}, {"bh", 59}}) {
    const auto rows = between(csv, std::string("\n") + letters + ",true,", "\n");
    REQUIRE_FALSE(rows.empty());
    CHECK(rows[0].ends_with(",\"run, " + std::to_string(k) + "\""));
  }
}

TEST_CASE("A paired difference has the standard error of the cases' differences") {
  const auto score = [](const std::vector<double>& distances) {
    Score result;
    for (const double distance : distances) result.predictions.push_back({{}, "", distance});
    return result;
  };
  // The differences are -1, 0, 2 and 3, whose variance is 10/3.
  const Difference found = paired_difference(score({9, 20, 32, 43}), score({10, 20, 30, 40}),
                                             &Prediction::mean_distance);
  CHECK(found.mean == 1);
  CHECK_THAT(found.standard_error, WithinRel(std::sqrt(10.0 / 3 / 4), 1e-14));
  CHECK(found.wins == 1);
  CHECK(std::isnan(
      paired_difference(score({1}), score({2}), &Prediction::mean_distance).standard_error));
}

TEST_CASE("The test set has eight cases of its own, three of them outside the true set's ranges") {
  const std::vector<TrueCase> known = true_cases("");
  const std::vector<TrueCase> test = true_cases("test");
  CHECK(known.size() == 16);
  REQUIRE(test.size() == 8);
  for (int k = 0; k < count(test); ++k) {
    int outside = 0;
    for (const auto key : {&Case::radius, &Case::period, &Case::speed, &Case::depth, &Case::width,
                           &Case::surface_tension}) {
      const auto value = [&](const TrueCase& one) { return one.setup.typed().*key; };
      const auto [least, most] = std::ranges::minmax(known, {}, value);
      if (value(test[k]) < value(least) || value(test[k]) > value(most)) ++outside;
    }
    CHECK(outside == (k < 5 ? 0 : 2));
  }
}

TEST_CASE("A folder named test comes before the test set") {
  const Scratch folder;
  write_files(folder.path / "test", {{"case.toml", ""}, {"mean-surface.csv", "x,y\n0,2\n2,3\n"}});
  CHECK(has(program("fit rain-push --truth test --out", {folder / "out"}).err, "prediction"));
  const Path before = std::filesystem::current_path();
  current_path(folder.path);
  CHECK(program("fit rain-push --closure rain --triangles 300 --truth test").status != 2);
  std::size_t cases = 0;
  CHECK_NOTHROW(cases = true_cases("test").size());
  current_path(before);
  CHECK(cases == 1);
}

TEST_CASE("score gives differences, and a case file that says how to repeat it") {
  const Scratch folder;
  write_files(folder.path / "set", {{"case.toml", ""}, {"mean-surface.csv", "x,y\n0,2\n2,3\n"}});
  const ProgramRun run = program("score none rain --triangles 300 --json --truth",
                                 {folder / "set", "--out", folder / "out"});
  REQUIRE(run.status == 0);
  CHECK(run["rain"] < run["none"]);
  CHECK_THAT(run["mean"], WithinAbs(run["rain"] - run["none"], 1e-15));
  CHECK(run["wins"] == 1);
  CHECK(read_file(folder / "out/case.toml")
            .starts_with("# To repeat this run: efs score none rain case.toml --truth \"" +
                         folder / "set" + "\"\n"));

  const ProgramRun twice = program("score rain none Rain --out", {folder / "twice"});
  CHECK(twice.status == 2);
  CHECK(has(twice.err, "named twice"));
}

TEST_CASE("Where Algorithm 1 stalls, Figs. 5 and 9 show the stall", "[slow]") {
  Workbench bench(built_in_closures(), "", 1, [](const std::string&) {});
  Case c = coarse_case(300);
  c.surface_tension = 0.07;
  c.max_iterations = 120;
  const Figure costs = figure_9(bench, bench.setup(c));
  const auto& layers = costs.plot.panels[0].layers;
  const auto line = std::ranges::find(layers, "closure algebraic (stalled)", &Layer::label);
  REQUIRE(line != layers.end());
  CHECK(line->paths[0].row(1).minCoeff() > 1e-6 * line->paths[0](1, 0));
  CHECK(has(figure_5(bench, bench.setup(c)).plot.title, "stalled"));

  std::map<Marker, std::string> meanings;  // of the marks where J rises
  for (const Layer& layer : costs.plot.panels[1].layers) {
    if (layer.stroke.width > 0) continue;
    CHECK(meanings.try_emplace(layer.stroke.marker, layer.label).first->second == layer.label);
  }
}

TEST_CASE("A legend says why a search ended") {
  Solution solution{.history = {{.iteration = 0}, {.iteration = 7}}};
  const auto legend = [&](End reason) {
    solution.ending = {reason};
    return how_it_ended(solution);
  };
  CHECK(legend(End::converged).empty());
  CHECK(legend(End::stalled) == " (stalled)");
  CHECK(legend(End::out_of_iterations) == " (stopped at its limit of 7 iterations)");
  CHECK(legend(End::closed_gap) == " (not converged)");
}

TEST_CASE("The overview shows the user's own case, and does not call it a test case", "[slow]") {
  const Scratch folder;
  REQUIRE(program("figure overview --quick --period 4 --out", {folder / "own"}).status == 0);
  const std::string svg = read_file(folder / "own/overview.svg");
  CHECK(has_line(svg, style_of("rain")));
  CHECK_FALSE(has(svg, "test case"));
}

TEST_CASE("The overview's test case has the median error of splash", "[slow]") {
  Workbench bench(built_in_closures());
  std::map<double, std::string> by_error;
  for (const TrueCase& one : true_cases("viscous-test")) {
    Case c = with_closure(one.setup.typed(), "splash");
    c.method = Method::gauss_newton;
    c.triangles = 600;
    by_error[assessed(one, bench.solve(bench.setup(c))).mean_distance] = one.name;
  }
  REQUIRE(by_error.size() == 6);
  CHECK(std::next(by_error.begin(), 3)->second == "test5");
}

TEST_CASE("After an interruption, finished figures and rows are kept, and no others") {
  const InterruptGuard guard;
  Workbench bench(built_in_closures(), "", 1, [](const std::string&) { std::raise(SIGTERM); });
  Case c;
  c.triangles = 600;
  c.method = Method::gauss_newton;
  SECTION("figure") {  // the first line of the log says that Fig. 4 is drawn
    const Gallery gallery = draw_figures({4, 6}, bench, bench.setup(c));
    CHECK(gallery.files.contains("fig04.svg"));
    CHECK_FALSE(gallery.files.contains("fig06.svg"));
  }
  SECTION("compare") {  // here it says that the first surface is found
    const std::string table =
        csv_text(compare_closures(bench, c, {"none", "algebraic", "data"}).table);
    CHECK(has(table, "\nnone,true"));
    CHECK(has(table, "\nalgebraic,false"));
    CHECK(has(table, "\ndata,false"));
  }
}

TEST_CASE("Text is escaped, and gaps in the data break a line") {
  Panel panel{"<b> & \"c\" x_{1", {"V_{d}", "m/s"}, {"Γ̃", no_unit}};
  panel.line(Vector::LinSpaced(4, 0, 1), Eigen::Vector4d(1, unknown, 2, 3), with_markers(1),
             "a,\"b\"</text>");
  const std::string svg = svg_document({"", {panel}});
  CHECK(tags_balance(svg));
  CHECK(has(svg, "&#60;b&#62; &#38;"));
  CHECK_FALSE(has(svg, "nan"));
  CHECK(has(svg, " [m/s]"));
  CHECK(has(lines_csv({"", {panel}}), "a,\"a,\"\"b\"\"</text>\",0,0,1\n"));
}

TEST_CASE("A path loses only the points that lie on its way") {
  const auto data = [](const Vector& x, const Vector& y) {
    return between(svg_paths({zipped(x, y)}, {}), "d='", "'")[0];
  };
  using Eigen::Vector4d;
  CHECK(data(Vector4d(0, 1, 2, 2), Vector4d(0, 0.1, 0, 5)) == "M0 0l2 0l0 5");
  CHECK(data(Vector4d(0, 9, 2, 0), Vector4d::Zero()) == "M0 0l9 0l-9 0");  // it turns back
  CHECK(data(Vector4d(0, 1, 2, 3), Vector4d(0, 0, unknown, 0)) == "M0 0l1 0M3 0");
}

TEST_CASE("The units of the axes follow those of the case") {
  Case c;
  const auto names = [](const Units& u) {
    return joined({u.length, u.time, u.speed, u.stress}, "; ");
  };
  CHECK(names(Units(c)) == "cm; 0.01 s; m/s; kPa");
  c.length_unit = 0.002;
  c.velocity_unit = 2;
  CHECK(names(Units(c)) == "0.002 m; ms; 2 m/s; 4000 Pa");
}

TEST_CASE("The level line of a cone is a closed circle") {
  const Mesh mesh = grid_mesh(Vector::LinSpaced(41, -1, 1), Vector::LinSpaced(41, -1, 1));
  const ScalarField cone{mesh.vertices, mesh.triangles, mesh.vertices.colwise().norm()};
  const Paths lines = level_lines(cone, 0.63);
  REQUIRE(lines.size() == 1);
  CHECK(lines[0].col(0) == lines[0].rightCols(1));
  CHECK((lines[0].colwise().norm().array() - 0.63).abs().maxCoeff() < 2e-3);
  CHECK(region_above(cone, 0.63).size() == 2);  // the box, with a hole
}

TEST_CASE("Every figure is drawn, the same on one thread as on three") {
  const Scratch folder;
  const ProgramRun run = program("figure all --quick --threads 3 --out", {folder / "all"});
  CAPTURE(run.err);
  REQUIRE(run.status == 0);
  const std::string index = read_file(folder / "all/index.html");
  for (int n = 1; n <= 11; ++n) {
    const std::string name = (n < 10 ? "fig0" : "fig") + std::to_string(n);
    CAPTURE(name);
    const std::string svg = read_file(folder / ("all/" + name + ".svg"));
    CHECK(tags_balance(svg));
    check_rules_for_slides(svg);
    CHECK(has(svg, "Fig. " + std::to_string(n) + "."));
    CHECK(split(read_file(folder / ("all/" + name + ".csv")), '\n').size() > 20);
    CHECK(has(index, "efs figure " + std::to_string(n) + " " + name + ".toml"));
  }
  const auto picture = [&](const std::string& name) {
    CHECK(has(index, "src='" + name + ".svg'"));
    return read_file(folder / ("all/" + name + ".svg"));
  };
  for (const std::string name : {"fig03-animation", "fig05-animation"})
    CHECK(has(picture(name), "<animate"));
  for (const std::string name : {"overview", "fig01", "fig09", "fig10", "fig11"}) {
    CHECK(has_line(picture(name), style_of("algebraic")));
  }
  for (const std::string name : {"fig09", "fig10"})
    CHECK(has_line(picture(name), style_of("none")));
  for (const std::string name : {"fig10", "fig11"})
    CHECK(has_line(picture(name), style_of("data")));
  CHECK(times_written(picture("fig10"), "no closure") == 1);
  std::set<std::string> series_in_d;
  for (const std::string& name : between(read_file(folder / "all/fig10.csv"), "\nd,", ","))
    series_in_d.insert(name);
  CHECK(series_in_d == std::set<std::string>{"algebraic", "data"});
  CHECK(has_line(picture("fig10-more"), style_of("true line")));
  check_rules_for_slides(picture("fig10-more"));
  check_rules_for_slides(picture("overview"));
  CHECK(has_line(picture("overview"), style_of("splash")));
  CHECK(times_written(picture("overview"), "(d) Separate drops: a test case") == 1);
  CHECK(has(picture("fig05"), "off the scale"));
  CHECK(times_written(picture("overview"), "(a) Drops on a stream") == 1);
  CHECK(picture("overview").size() < 100000);

  program("figure 10", {folder / "all/fig10.toml", "--threads", "1", "--out", folder / "again"});
  CHECK((read_file(folder / "again/fig10.svg") == read_file(folder / "all/fig10.svg")));
  CHECK(read_file(folder / "again/fig10-closures.csv") ==
        read_file(folder / "all/fig10-closures.csv"));
}
