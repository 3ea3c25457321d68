// The measures of both solvers, their derivatives, and the steady temperature.
#include "efs/efs.hpp"
#include "study/measures/mean_pool.hpp"
#include "support.hpp"

namespace {

Settings warm_pool(const std::string& triangles) {
  return {{"triangles", triangles},
          {"method", "gauss-newton"},
          {"thermal-diffusivity", "0.02"},
          {"wall-heat-transfer", "0.03"},
          {"probe", "T@0.5,1.5 v@0.3,1 p@1,1"}};
}

}  // namespace

TEST_CASE("The measures of a steady pool are those of its fields") {
  Settings settings = warm_pool("600");
  settings["domain"] = GENERATE("half", "full");
  const SurfaceResult result = solve(shipped("rain"), settings);
  const std::map<std::string, double>& measures = result.measures;
  CHECK(result.passes == 1);
  CHECK(std::isnan(measures.at("neck_half_width")));
  CHECK(measures.at("wall_height") == result.wall_height);
  CHECK(measures.at("T@0.5,1.5") == result.fields.at("T")(0.5, 1.5));
  CHECK(measures.at("v@0.3,1") == result.velocity(0.3, 1)[1]);
  CHECK_THAT(measures.at("p@1,1"), WithinRel(-0.0981, 0.1));  // nearly hydrostatic

  const Points line = Points::Map(result.curves[0][0].data(), 2, count(result.curves[0]));
  CHECK_THAT(measures.at("crater_depth"), WithinAbs(2.5 - line.row(1).minCoeff(), 2e-3));
  const Curve surface{line, 1, 4};
  Eigen::Array3d sums = Eigen::Array3d::Zero();  // of 1, |v|²/2 and T, by the midpoint rule
  const double h = 0.04;
  for (int k = 0; k < 50 * 75; ++k) {
    const int row = k / 50;
    const Point x(h * (k % 50 + 0.5), h * (row + 0.5));
    if (surface.signed_distance(x) > 0) continue;
    const auto [u, v] = result.velocity(x.x(), x.y());
    sums += Eigen::Array3d(1, (u * u + v * v) / 2, result.fields.at("T")(x.x(), x.y()));
  }
  CHECK_THAT(measures.at("kinetic_energy"), WithinRel(2 * h * h * sums[1], 0.03));
  CHECK_THAT(measures.at("mean_T"), WithinRel(sums[2] / sums[0], 0.02));

  // The drops bring the heat Q, which leaves by the drain, the floor and the walls.
  CHECK_THAT(measures.at("floor_T") + measures.at("walls_T") + result.balances.at("T").outflow,
             WithinRel(pi * 0.25 * 0.25 / 3, 1e-9));
  CHECK(measures.at("floor_T") > 0);
}

TEST_CASE("A well-mixed pool has the temperature Q/(Q + h × the wetted length)") {
  Settings settings = warm_pool("300");
  settings["thermal-diffusivity"] = "1000";
  const std::map<std::string, double> measures = solve(shipped("rain"), settings).measures;
  const double Q = pi * 0.25 * 0.25 / 3;
  const double T = Q / (Q + 0.03 * (4 + 2 * measures.at("wall_height")));
  CHECK_THAT(measures.at("mean_T"), WithinRel(T, 1e-3));
  CHECK_THAT(measures.at("floor_T"), WithinRel(0.03 * 4 * T, 1e-3));
}

TEST_CASE("Liquid that a jump a carries along the surface brings no heat of its own") {
  ClosureModel model = shipped("rain");
  model.make = [rain = model.make](const ClosureInput& in) {
    Closure closure = rain(in);
    closure.a = [](Vec x, Vec n) { return -0.2 * cos(pi / 2 * x.x) * n.y; };
    return closure;
  };
  Settings settings = warm_pool("300");
  settings["thermal-diffusivity"] = "1000";
  const std::map<std::string, double> measures = solve(model, settings).measures;
  const double Q = pi * 0.25 * 0.25 / 3;
  CHECK_THAT(measures.at("mean_T"),
             WithinRel(Q / (Q + 0.03 * (4 + 2 * measures.at("wall_height"))), 5e-3));
}

TEST_CASE("sweep tabulates the measures") {
  const Scratch folder;
  program("sweep period 3 6 --closure rain --triangles 200 --probe v@0,0 --out", {folder / ""});
  const std::vector<std::string> lines = split(read_file(folder / "sweep.csv"), '\n');
  CHECK(lines[0].ends_with("crater_depth,kinetic_energy,\"v@0,0\""));
  // The drain is a parabola, whose peak is 1.5 Q/width.
  CHECK_THAT(std::stod(split(lines[2], ',').back()), WithinRel(-1.5 * pi * 0.0625 / 6 / 4, 0.01));
}

TEST_CASE("The measures of a run are those of its mean flow, with the scatter of its blocks") {
  Case c = closed_box(40, 1);
  c.depth = 2;
  c.thermal_diffusivity = 1;
  const Problem problem = resolved(c);
  Statistics statistics = empty_statistics(problem);
  const Grid& grid = statistics.grid;
  for (const double T : {0.4, 0.6}) {  // a pool 1.5 deep, with u = x and p = -y
    Eigen::ArrayXXd sums = Eigen::ArrayXXd::Zero(40 * 40, moment_count + 1);
    for (int k = 0; k < 40 * 15; ++k) {
      const int row = k / 40;
      sums(k, static_cast<int>(Moment::F)) = 1;
      sums(k, static_cast<int>(Moment::u)) = grid.x(k % 40 + 0.5);
      sums(k, static_cast<int>(Moment::p)) = -grid.y(row + 0.5);
      sums(k, static_cast<int>(Moment::FT)) = T;
    }
    statistics.blocks.push_back({1, sums});
  }
  const auto [values, errors] =
      mean_measures(problem, statistics, {Probe("u@-0.7,1"), Probe("p@1,1.2"), Probe("T@0,3")});
  CHECK_THAT(values["crater_depth"], WithinAbs(0.5, 1e-12));
  CHECK_THAT(values["kinetic_energy"], WithinRel(1.5 * 8 / 3, 1e-3));
  CHECK_THAT(values["u@-0.7,1"], WithinAbs(-0.7, 1e-12));
  CHECK_THAT(values["p@1,1.2"], WithinAbs(-1.2, 1e-12));
  CHECK(std::isnan(values["T@0,3"]));
  CHECK_THAT(values["mean_T"], WithinAbs(0.5, 1e-12));
  CHECK_THAT(errors["mean_T"], WithinAbs(0.1, 1e-12));
}

TEST_CASE("The measures' derivatives agree with differences of whole solves", "[slow]") {
  const auto [closure, key, value] =
      GENERATE(table<std::string, std::string, double>({{"splash", "period", 3},
                                                        {"splash", "depth", 2.5},
                                                        {"splash", "thermal-diffusivity", 0.02},
                                                        {"one-equation", "speed", 1},
                                                        {"weld", "weld-arc", 2}}));
  Settings settings = warm_pool("1500");
  if (closure == "weld")
    settings = {
        {"case", EFS_ROOT "/cases/weld.toml"}, {"triangles", "800"}, {"method", "gauss-newton"}};
  const auto solved = [&, closure = closure, key = key](double at, const std::string& sensitivity) {
    settings[key] = exact_text(at);
    settings["sensitivity"] = sensitivity;
    return solve(shipped(closure), settings);
  };
  const double step = 0.05 * value;
  const SurfaceResult middle = solved(value, key);
  const std::map<std::string, double> above = solved(value + step, "").measures;
  const std::map<std::string, double> below = solved(value - step, "").measures;
  for (const auto& [name, rate] : middle.measure_sensitivities.at(key)) {
    if (name == "neck_half_width") continue;
    CAPTURE(closure, key, name);
    // Each whole solve has its own mesh, which moves a measure by about a part in 5000.
    const double mesh_noise = 2e-4 * std::abs(middle.measures.at(name)) / step;
    const double difference = (above.at(name) - below.at(name)) / (2 * step);
    CHECK_THAT(rate, WithinRel(difference, 0.02) || WithinAbs(difference, mesh_noise));
  }
}

TEST_CASE("A bad probe, and a second temperature, are refused by name") {
  const Scratch folder;
  const auto run = [&](const std::string& flags) {
    return program("solve --triangles 200 --method gauss-newton --json " + flags + " --out",
                   {folder / ""});
  };
  for (const auto& [flags, cause] : std::map<std::string, std::string>{
           {"--probe u@1", "QUANTITY@X,Y"},
           {"--probe T@1,1", "has only u, v, p"},
           {"--probe u@3,1", "outside the box"},
           {"--thermal-diffusivity -1", "out of range"},
           {"--wall-heat-transfer nan", "not a finite number"},
           {"--closure weld --thermal-diffusivity 0.1", "'weld' has its own field T"}}) {
    const ProgramRun refused = run(flags);
    CAPTURE(flags, refused.err);
    CHECK((refused.status == 2 && has(refused.err, cause)));
  }
  const ProgramRun in_gas = run("--closure rain --probe u@1,3.5 --probe v@1,1");
  CHECK(has(in_gas.err, "outside the liquid has no value: u@1,3.5\n"));
  CHECK(has(in_gas.out, "\"u@1,3.5\": null"));
  CHECK(in_gas["v@1,1"] < 0);
}
