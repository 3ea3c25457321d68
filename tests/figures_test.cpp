#include "io/plot/pictures.hpp"
#include "io/plot/plot.hpp"
#include "io/plot/scale.hpp"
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

}  // namespace

TEST_CASE("Axes have round ticks that hold the data") {
  std::vector<std::string> labels;
  for (const Tick& tick : Scale({}, {-0.013, 0.27, unknown}, 290).ticks()) {
    labels.push_back(tick.label);
  }
  CHECK(joined(labels, " ") == "−0.05 0 0.05 0.1 0.15 0.2 0.25 0.3");
  CHECK(Scale({"", "", std::nullopt, true}, {0, 1e-9, 1}, 290).ticks().back().label == "10^{0}");
  CHECK(std::isfinite(Scale({}, {2, 2}, 290).fraction(2)));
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
    CHECK(has(svg, "Fig. " + std::to_string(n) + "."));
    CHECK(split(read_file(folder / ("all/" + name + ".csv")), '\n').size() > 20);
    CHECK(has(index, "efs figure " + std::to_string(n) + " " + name + ".toml"));
  }
  CHECK(has(read_file(folder / "all/fig03-animation.svg"), "<animate"));

  program("figure 10", {folder / "all/fig10.toml", "--threads", "1", "--out", folder / "again"});
  CHECK((read_file(folder / "again/fig10.svg") == read_file(folder / "all/fig10.svg")));
  CHECK(read_file(folder / "again/fig10-closures.csv") ==
        read_file(folder / "all/fig10-closures.csv"));
}
