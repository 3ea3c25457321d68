// How the surface moves with a key, and the fit that uses that.
#include "efs/efs.hpp"
#include "mesh/curve.hpp"
#include "support.hpp"

namespace {

ClosureModel copy_of(const std::string& name) {
  ClosureModel model = shipped(name);
  model.name = "copy";
  return model;
}

Curve first_curve(const std::vector<std::vector<std::array<double, 2>>>& curves) {
  return {Points::Map(curves[0][0].data(), 2, count(curves[0]))};
}

/// The rows x, y and error of a table, from the points of rain's own surface.
std::string rain_rows(const std::function<std::string(int row, double x, double y)>& row_text) {
  const Points points =
      first_curve(solve(copy_of("rain"), {{"triangles", "300"}, {"method", "gauss-newton"}}).curves)
          .points;
  std::string text;
  for (int i = 0; i < points.cols(); ++i) text += row_text(i, points(0, i), points(1, i));
  return text;
}

ProgramRun push_fitted_to(const std::string& table) {
  const Scratch folder;
  write_files(folder.path, {{"line.csv", table}});
  return program("fit rain-push --rain-push 2 --closure rain --json --triangles 300 --target",
                 {folder / "line.csv", "--out", folder / "out"});
}

std::string point_row(double x, double y, const std::string& more = "") {
  return exact_text(x) + "," + exact_text(y) + more + "\n";
}

}  // namespace

TEST_CASE("Sensitivities agree with differences of whole solves", "[slow]") {
  const auto [closure, key, value] =
      GENERATE(table<std::string, std::string, double>({{"algebraic", "eddy-viscosity", 0.05},
                                                        {"algebraic", "radius", 0.25},
                                                        {"algebraic", "height", 4},
                                                        {"algebraic", "contact-angle", 90},
                                                        {"rain", "period", 3},
                                                        {"rain", "width", 4},
                                                        {"one-equation", "k-push", 2}}));
  const auto solved = [&, closure = closure, key = key](double at, const std::string& sensitivity) {
    // Each whole solve has its own mesh, whose noise must stay well below the tolerance.
    return solve(copy_of(closure), {{"triangles", key == "height" ? "8000" : "3000"},
                                    {"method", "gauss-newton"},
                                    {key, exact_text(at)},
                                    {"sensitivity", sensitivity}});
  };
  const double step = 0.04 * value;
  const SurfaceResult middle = solved(value, key);
  const Curve curve = first_curve(middle.curves);
  const Points rates = first_curve(middle.sensitivities.at(key)).points;
  const Curve above = first_curve(solved(value + step, "").curves);
  const Curve below = first_curve(solved(value - step, "").curves);
  double error = 0;
  double size = 0;
  for (int i = 1; i + 2 < curve.edges(); ++i) {
    const Point p = curve.points.col(i);
    if (p.y() > 3.8 || p.x() > 1.9) continue;  // one of the two others ends before it
    const double difference = (below.signed_distance(p) - above.signed_distance(p)) / (2 * step);
    error += curve.length(i) * square(rates.col(i).dot(curve.node_normal(i)) - difference);
    size += curve.length(i) * square(difference);
  }
  CAPTURE(closure, key);
  CHECK(std::sqrt(error / size) < 0.02);
}

TEST_CASE("A sensitivity does not depend on the size of its key") {
  // The push is f(key/unit), and the result the axis's rise with key/unit.
  const auto slope = [](double unit, double value, const std::function<double(double)>& f) {
    const auto make = [&](const ClosureInput& in) {
      return Closure{
          .traction = [push = f(in.parameters.at("push") / unit)](const SurfacePoint& p) {
            return -push * exp(-p.x.x * p.x.x) * p.n;
          }};
    };
    const SurfaceResult result =
        solve({.name = "pushed", .parameters = {{"push", 0}}, .make = make, .still = true},
              {{"triangles", "200"},
               {"method", "gauss-newton"},
               {"push", exact_text(value * unit)},
               {"sensitivity", "push"}});
    return result.sensitivities.empty() ? unknown : result.sensitivities.at("push")[0][0][1] * unit;
  };
  const auto wave = [](double x) { return 0.05 * sin(x); };
  const double exact = slope(1, 0, [](double x) { return 0.05 * x; });
  REQUIRE(exact < -0.01);
  for (const double unit : {1e-20, 1e-9, 1e13})
    CHECK_THAT(slope(unit, 0, wave), WithinRel(exact, 2e-3));
  CHECK_THAT(slope(1e-9, 1e-12, wave), WithinRel(exact, 2e-3));  // its value is no guide either
  CHECK_THAT(slope(1e-9, 0, [](double x) { return 1e-5 * tanh(x); }),
             WithinRel(exact / 5000, 2e-3));
  CHECK(std::abs(slope(1e-9, 0, [](double x) { return 0.05 * x * x; })) < 1e-3 * std::abs(exact));
  CHECK(slope(1, 0, [](double) { return 0.01; }) == 0);
  CHECK(std::isnan(slope(1, 0, [](double x) { return x > 0 ? 0.01 : 0; })));  // it has none
}

TEST_CASE("A sensitivity follows the last pass's pressure and the rain that a field carries",
          "[slow]") {
  const auto make = [](const ClosureInput& in) -> Closure {
    if (!in.last) return {};
    const auto heat = in.last->transport({.diffusivity = [](Vec, Real) { return Real(0.05); },
                                          .source = [](Vec, Real q) { return -0.05 * q; },
                                          .start = 1});
    return {.traction = [heat, pressure = in.last->pressure](const SurfacePoint& p) {
      return 0.05 * heat(p.x) * pressure({p.x.x, 2}) * p.n;
    }};
  };
  const ClosureModel model{.name = "warm", .make = make, .rain = true, .needs_solution = true};
  const std::string key = GENERATE("period", "depth", "width");
  const double value = key == "period" ? 3 : key == "depth" ? 2.5 : 4;
  const auto solved = [&](double factor, const std::string& sensitivity) {
    return solve(model, {{"triangles", "1500"},
                         {"method", "gauss-newton"},
                         {key, exact_text(factor * value)},
                         {"sensitivity", sensitivity}});
  };
  const auto crater = [](const auto& curves) { return curves[0].back()[1] - curves[0][0][1]; };
  const double difference =
      (crater(solved(1.03, "").curves) - crater(solved(0.97, "").curves)) / (0.06 * value);
  CAPTURE(key);
  CHECK_THAT(crater(solved(1, key).sensitivities.at(key)), WithinRel(difference, 0.02));
}

TEST_CASE("solve --sensitivity writes its columns, and refuses a key that has none") {
  const Scratch folder;
  const std::string line = "solve --closure none --drops false --triangles 200 --sensitivity ";
  REQUIRE(program(line + "depth,width --out", {folder / ""}).status == 0);
  const auto column = [&](const char* name) { return csv_column(folder / "surface.csv", name); };
  CHECK((column("dy_ddepth") - 1).abs().maxCoeff() < 1e-6);  // a pool at rest
  CHECK(column("dy_dwidth").abs().maxCoeff() < 1e-6);
  CHECK((column("dx_dwidth") - column("x") / 4).abs().maxCoeff() < 1e-6);
  for (const char* keys : {"triangles", "dpeth", "depth,depth"})
    CHECK(program(line + keys + " --out", {folder / ""}).status == 2);
}

TEST_CASE("fit finds sixteen amplitudes of a load from zero", "[slow]") {
  ClosureModel modes{.name = "modes", .rain = true};
  Settings settings{{"triangles", "3000"}, {"method", "gauss-newton"}};
  Settings hidden = settings;
  std::vector<std::string> keys;
  Random random(1);
  for (int k = 1; k <= 16; ++k) {
    keys.push_back("a" + std::to_string(k));
    modes.parameters.push_back({keys.back()});
    hidden[keys.back()] = exact_text(random(-0.02, 0.02));
  }
  modes.make = [&](const ClosureInput& in) {
    return Closure{.traction = [&keys, in](const SurfacePoint& p) {
      Real load = 0;
      for (int k = 0; k < 16; ++k)
        load += in.parameters.at(keys[k]) * cos((k + 1) * pi / 2 * p.x.x);
      return load * p.n;
    }};
  };
  std::string table = "x,y\n";
  const SurfaceResult truth = solve(modes, hidden);
  for (const auto& [x, y] : truth.curves[0]) table += point_row(x, y);
  const Scratch folder;
  write_files(folder.path, {{"line.csv", table}});
  settings["target"] = folder / "line.csv";
  const FitResult result = fit(modes, keys, settings);
  CHECK(result.converged);
  for (const std::string& key : keys)
    CHECK_THAT(result.values.at(key), WithinAbs(std::stod(hidden[key]), 2e-4));
}

TEST_CASE("Every row counts in a fit, in any order", "[slow]") {
  const double one = push_fitted_to("x,y\n0,2.0\n0,2.3\n0,2.0\n2,2.7\n")["rain-push"];
  CHECK(push_fitted_to("x,y\n0,2.0\n0,2.0\n2,2.7\n0,2.3\n")["rain-push"] == one);
  CHECK_THAT(push_fitted_to("x,y\n0,2.1\n2,2.7\n")["rain-push"], WithinRel(one, 2e-3));

  std::string repeats = "x,y\n";
  for (const double scale : {1.0, 1.04, 0.96})
    repeats +=
        rain_rows([&](int, double x, double y) { return point_row(x, 2.5 + scale * (y - 2.5)); });
  CHECK_THAT(push_fitted_to(repeats)["rain-push"], WithinRel(2.48, 2e-3));
}

TEST_CASE("A fit weights the rows by their errors, and an error of zero does not take over",
          "[slow]") {
  const ProgramRun weighted =
      push_fitted_to("x,y,error\n" + rain_rows([](int row, double x, double y) {
                       return row < 3 ? point_row(x, y + 0.2, ",1") : point_row(x, y, ",0.001");
                     }));
  CHECK_THAT(weighted["rain-push"], WithinRel(2.48, 2e-3));
  CHECK(has(weighted.err, "weighted by 1/error²"));

  const auto with_first_error = [](const char* error) {
    return push_fitted_to("x,y,error\n" + rain_rows([&](int row, double x, double y) {
                            return row == 0 ? point_row(x, y + 0.2, error)
                                            : point_row(x, y, ",0.01");
                          }))["rain-push"];
  };
  CHECK(with_first_error(",0") == with_first_error(",0.01"));
}

TEST_CASE("A fit's distance is taken at the given points, and a line upside down gets a hint") {
  const std::string sparse = rain_rows([](int row, double x, double y) {
    return row == 0 || row == 6 || x == 2 ? point_row(x, y) : "";
  });
  CHECK(push_fitted_to("x,y\n" + sparse)["distance"] < 1e-4);
  CHECK(has(push_fitted_to("x,y\n0,1.9\n1,1.4\n2,1.3\n").err, "the direction of y"));
}
