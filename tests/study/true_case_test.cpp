// A true case from another code: its tables in their usual forms, its units, and its temperature.
#include "study/score/truth.hpp"
#include "support.hpp"

namespace {

constexpr const char* sample_case = EFS_ROOT "/cases/viscous/case03/";

struct FlowRow {
  double x, y, F, u, v;
};
using RowFields = std::function<std::vector<double>(const FlowRow&)>;

/// The sample's mean flow over both halves of the box, with these fields in each row.
std::string flow_table(const std::string& header, const RowFields& fields) {
  const auto column = [](const char* name) {
    return csv_column(sample_case + std::string("mean-flow.csv"), name);
  };
  static const std::array all{column("x"), column("y"), column("F"), column("u"), column("v")};
  std::string text = header + "\n";
  for (const double side : {1, -1}) {
    for (int k = 0; k < count(all[0]); ++k) {
      for (const double value :
           fields({side * all[0][k], all[1][k], all[2][k], side * all[3][k], all[4][k]}))
        text.append(exact_text(value)).append(",");
      text.back() = '\n';
    }
  }
  return text;
}

RowFields times(double length, double speed) {
  return [=](const FlowRow& r) -> std::vector<double> {
    return {length * r.x, length * r.y, r.F, speed * r.u, speed * r.v};
  };
}

/// The left half's outer part has this in place of its velocity.
RowFields masked_with(double mark) {
  return [=](const FlowRow& r) {
    return times(1, 1)(r.x < -1.8 ? FlowRow{r.x, r.y, r.F, mark, mark} : r);
  };
}

Files sample_files() {
  Files files;
  for (const std::string name : {"case.toml", "mean-surface.csv"})
    files[name] = read_file(sample_case + name);
  return files;
}

/// The sample with more files, as `score` reads it with these flags.
struct CaseTrial {
  std::vector<TrueCase> cases;
  std::string said;  // the refusal or the warnings

  explicit CaseTrial(Files files, const Settings& flags = {}, Task task = Task::score) {
    const Scratch folder;
    if (!files.begin()->first.starts_with("a/")) files.merge(sample_files());
    write_files(folder.path, files);
    Workbench bench(built_in_closures());
    Request request = make_request({task, flags}, bench.catalogue);
    request.truth = folder.path;
    said = message_of<BadInput>([&] { cases = read_truth(request, "rain", bench).cases; });
    said += joined(bench.warnings(), "; ");
  }

  [[nodiscard]] bool is_clean() const {
    static const TrueCase clean = true_cases(sample_case)[0];
    UNSCOPED_INFO(said);
    return !cases.empty() && cases[0].line.y.isApprox(clean.line.y) && cases[0].flow &&
           cases[0].flow->scale.size() == clean.flow->scale.size() &&
           cases[0].flow->scale.isApprox(clean.flow->scale, 1e-9) &&
           cases[0].flow->velocity.isApprox(clean.flow->velocity, 1e-9);
  }
};

CaseTrial with_flow(const std::string& header, const RowFields& fields,
                    const Settings& flags = {}) {
  return CaseTrial({{"mean-flow.csv", flow_table(header, fields)}}, flags);
}

}  // namespace

TEST_CASE("A mean flow is read in whichever of its mentioned units fits the case") {
  const auto [header, length, speed] = GENERATE(table<std::string, double, double>({
      {"# lengths in mm and velocities in mm/s\nx,y,F,u,v", 10, 1000},
      {"# time-averaged velocities in cm/s\nx,y,F,u,v", 1, 100},
      {"# nozzle in mm, drop speed in cm/s\nx,y,F,u,v", 1, 1},
      {"# SI units\nx,y,F,u,v", 0.01, 1},
      {"x,y,F,u [mm/s],v", 1, 1000},
      {"x [m],y [m],F,u [m s^-1],v [m s^-1]", 0.01, 1},
  }));
  const CaseTrial trial = with_flow(header, times(length, speed));
  CHECK(trial.is_clean());
  CHECK(trial.said.empty());
}

TEST_CASE("Marks for missing data are passed over, and not averaged into their mirror images") {
  for (const double mark : {1e300, -9999.0, 9999.0, 0.0}) {
    const CaseTrial trial = with_flow("x,y,F,u,v", masked_with(mark));
    CHECK(trial.is_clean());
    CHECK(has(trial.said, "counts as missing in 88 rows (line ") == (mark == 0 || mark == 9999));
  }
}

TEST_CASE("A flow that cannot be the case's is refused, or draws a warning, with the cause") {
  const auto said = [](const RowFields& fields) { return with_flow("x,y,F,u,v", fields).said; };
  CHECK(has(said([](const FlowRow& r) {
              return times(1, 1)({r.x, 4 - r.y, r.F, r.u, -r.v});
            }),
            "y points down"));
  CHECK(has(said([](const FlowRow& r) {
              return times(1, 1)({r.x, r.y, 1 - r.F, r.u, r.v});
            }),
            "the gas's fraction"));
  CHECK(has(said([](const FlowRow& r) {
              return times(1, 1)({r.x, r.y, 100 * r.F, r.u, r.v});
            }),
            "F is 100"));
  for (const double wrong : {10.0, -1.0}) CHECK(has(said(times(1, wrong)), "the pool's mean v"));
  CHECK(has(said(times(1, 0)), "no liquid moves"));
  CHECK(has(said(times(0.01, 1)), "it would fit with --flow-unit m"));
  CHECK(has(said(times(1, 100)), "it would fit with --flow-unit cm/s"));
  CHECK(has(with_flow("x,y,F,u,v", times(10, 1000), {{"flow-unit", "mm"}}).said,
            "--flow-unit mm,mm/s"));
}

TEST_CASE("A flag for the flow leaves the line alone, and may stand in the case's file") {
  CHECK(with_flow("x,y,F,u,v", times(10, 1000), {{"flow-unit", "mm,mm/s"}}).is_clean());
  CHECK(with_flow("x,y,F,u,v", times(0.01, 1), {{"table-unit", "m"}}).is_clean());
  CHECK(with_flow("# 1:x 2:y 3:f 4:u.x 5:u.y", times(1, 1), {{"columns", "x=1,y=2,F=3,u=4,v=5"}})
            .is_clean());
  CHECK(with_flow("x [m],y [m],type,u [m/s],v [m/s]", times(0.01, 1), {{"columns", "F=3"}})
            .is_clean());
  const std::string columns = "x=Points:0,y=Points:1,F=alpha,u=U:0,v=U:1";
  const std::string table = flow_table("Points:0,Points:1,alpha,U:0,U:1", times(1, 1));
  CHECK(CaseTrial({{"mean-flow.csv", table}}, {{"columns", columns}}).is_clean());
  CHECK(
      CaseTrial({{"mean-flow.csv", table},
                 {"case.toml", sample_files()["case.toml"] + "flow-columns = \"" + columns + '"'}})
          .is_clean());
  CHECK(has(CaseTrial({{"mean_flow.csv", table}}).said, "mean_flow.csv is not read"));
}

TEST_CASE("Without F, the points safely under the line are liquid") {
  const CaseTrial trial = with_flow("x,y,u,v", [](const FlowRow& r) {
    return std::vector{r.x, r.y, r.u, r.v};
  });
  REQUIRE(trial.said.empty());
  const TrueFlow clean = *true_cases(sample_case)[0].flow;
  const Points& points = trial.cases[0].flow->points;
  CHECK(static_cast<double>(points.cols()) > 0.9 * static_cast<double>(clean.points.cols()));
  CHECK(points.row(1).maxCoeff() <= clean.points.row(1).maxCoeff());
}

TEST_CASE("A set whose cases have different units is converted to one") {
  const CaseTrial trial({{"a/case.toml", "depth = 2"},
                         {"a/mean-surface.csv", "x,y\n0,2.1\n2,2.1"},
                         {"b/case.toml",
                          "length-unit = 1\nwidth = 0.04\nheight = 0.04\ndepth = 0.02\nradius = "
                          "0.0025\nperiod = 0.03"},
                         {"b/mean-surface.csv", "x,y\n0,0.021\n0.02,0.021"}});
  REQUIRE(trial.cases.size() == 2);
  for (const TrueCase& truth : trial.cases) {
    CHECK_THAT(truth.surface_error(flat_pool(truth.setup)).mean(), WithinRel(0.1, 1e-12));
    CHECK_THAT(truth.setup->flow_rate, WithinRel(pi / 48, 1e-12));
    CHECK(truth.setup->eddy_viscosity == Case{}.eddy_viscosity);
  }
}

TEST_CASE("A test case cannot be fitted, in whatever form its line comes") {
  const std::string test = EFS_ROOT "/cases/viscous-test/test2/";
  const Eigen::ArrayXd x = csv_column(test + "mean-surface.csv", "x");
  const Eigen::ArrayXd y = csv_column(test + "mean-surface.csv", "y_area");
  std::string line = "x [mm];y [mm]\n";
  for (int i = 0; i < count(x); i += 3)
    line += joined({short_text(-10 * x[i]), ";", short_text(10 * y[i]), "\n"}, "");
  const Files copy{{"case.toml", read_file(test + "case.toml")}, {"mean-surface.csv", line}};
  CHECK(has(CaseTrial(copy, {}, Task::fit).said, "viscous-test/test2, and nothing may be fitted"));
  CHECK(CaseTrial(copy).said.empty());
  CHECK(CaseTrial(sample_files(), {}, Task::fit).said.empty());
}

TEST_CASE("The heat error is the RMS error over the true spread, and a true T is checked") {
  const auto with_heat = [](const std::function<double(const FlowRow&)>& T) {
    return CaseTrial({{"mean-heat.csv", flow_table("x,y,F,T",
                                                   [&](const FlowRow& r) {
                                                     return std::vector{r.x, r.y, r.F, T(r)};
                                                   })}},
                     {{"thermal-diffusivity", "0.004"}});
  };
  const CaseTrial trial = with_heat([](const FlowRow& r) { return r.x < -1.8 ? 9999 : r.y / 4; });
  CHECK(has(trial.said, "T is not between 0 and 1"));
  const TrueHeat& truth = *trial.cases.at(0).heat;
  const double mean = truth.areas.dot(truth.temperature) / truth.areas.sum();
  for (const double slope : {1.0, 0.5, 0.0, -1.0}) {
    Result result{};
    result.fields.push_back(
        {"T", [=](const Vec& p) { return mean + slope * (p.y / 4 - mean); }, {}});
    CHECK_THAT(truth.error_of(result), WithinAbs(1 - slope, 1e-12));
  }
  CHECK(has(with_heat([](const FlowRow& r) { return 300 + r.y; }).said, "T must be scaled"));
  CHECK(has(with_heat([](const FlowRow&) { return 0.5; }).said, "does not vary"));
}

TEST_CASE("compare and score measure the same heat error on a run of simulate", "[slow]") {
  const Scratch folder;
  const std::string flags =
      " --cells 32 --periods 8 --spin-up 5 --liquid-viscosity 0.1 --thermal-diffusivity 0.02 "
      "--wall-heat-transfer 0.1";
  REQUIRE(program("simulate" + flags + " --out", {folder / "run"}).status == 0);
  const ProgramRun scored = program("score splash --triangles 300 --json --truth",
                                    {folder / "run", "--out", folder / "score"});
  CHECK(scored["heat_error"] > 0);
  for (const bool has_table : {true, false}) {
    if (!has_table) std::filesystem::remove(folder / "run/mean-heat.csv");
    const ProgramRun compared =
        program("compare splash --triangles 300 --json" + flags + " --statistics",
                {folder / "run/statistics.bin", "--out", folder / "compare"});
    CHECK_THAT(compared["heat_error"], WithinRel(scored["heat_error"], 1e-5));
    CHECK_THAT(compared["mean_distance_mean_surface"], WithinRel(scored["mean_distance"], 1e-5));
    CHECK(has(read_file(folder / "compare/heat.svg"), "splash: heat error"));
  }
}
