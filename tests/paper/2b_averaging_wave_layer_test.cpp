// The load, the shear and the flux of the wave layer, in flows where they are known.
#include "paper/2b_averaging/beyond/wave_layer.hpp"

#include <fstream>

#include "io/tables/records.hpp"
#include "io/tables/statistics_table.hpp"
#include "paper/2b_averaging/beyond/smooth_fields.hpp"
#include "support.hpp"

namespace {

/// Part of a cell, for part of the time.
struct Parcel {
  double share, F, u, v;
};

Problem pool_of_depth_2(int cells) {
  Case c = closed_box(cells, 1);
  c.depth = 2;
  return resolved(c);
}

/// The averages over the parcels of the cell whose centre is (x, y).
Averages averages_of(const Grid& grid,
                     const std::function<std::vector<Parcel>(double x, double y)>& parcels) {
  Block block{1, Eigen::ArrayXXd::Zero(grid.nx * grid.ny, moment_count)};
  for (int k = 0; k < block.integrals.rows(); ++k) {
    const int row = k / grid.nx;
    std::array<double, moment_count> sums{};
    for (const auto& [share, F, u, v] : parcels(grid.x(k % grid.nx + 0.5), grid.y(row + 0.5))) {
      const std::array products{F,     u,     v,     0.0,       u * u,     u * v,
                                v * v, F * u, F * v, F * u * u, F * u * v, F * v * v};
      for (int m = 0; m < count(products); ++m) sums[m] += share * products[m];
    }
    for (int m = 0; m < moment_count; ++m) block.integrals(k, m) = sums[m];
  }
  return {grid, block};
}

/// The largest error of a term between the walls of a box of width 4.
double largest_error(const std::function<Real(Vec)>& term,
                     const std::function<double(double)>& exact) {
  double largest = 0;
  for (const double x : Vector::LinSpaced(41, -2, 2))
    largest = std::max(largest, std::abs(term({x, 0}).value - exact(x)));
  return largest;
}

}  // namespace

TEST_CASE("Eq. (23a): the flux of a linear travelling wave is Stokes's, however the gas moves") {
  const Problem c = pool_of_depth_2(16);
  const double hy = 0.01;  // a wave whose amplitude is under five cells shows up to 12 % too little
  const double k = 1;
  const double omega = 0.7;
  const double gas = GENERATE(0.0, -1.0, 1.0);  // at rest, slipping back, or dragged along
  // The waves run away from the axis, each column with its own amplitude a.
  const auto signed_a2 = [](double x) { return square(0.2) * std::sin(pi * x / 2); };
  const Averages mean = averages_of({16, 400, 0.25, hy}, [&](double x, double y) {
    constexpr int phases = 100;
    const double a = std::sqrt(std::abs(signed_a2(x)));
    std::vector<Parcel> parcels;
    for (int n = 0; n < phases; ++n) {
      const double phase = 2 * pi * (n + 0.5) / phases;
      const double wet = std::clamp((2 + a * std::cos(phase) - y) / hy + 0.5, 0.0, 1.0);
      const double u =
          std::copysign(a, x) * omega * std::cosh(k * y) / std::sinh(2 * k) * std::cos(phase);
      const double v = a * omega * std::sinh(k * y) / std::sinh(2 * k) * std::sin(phase);
      parcels.push_back({wet / phases, 1, u, v});
      parcels.push_back({(1 - wet) / phases, 0, gas * u, std::abs(gas) * v});
    }
    return parcels;
  });
  REQUIRE(why_no_wave_layer(c, mean).empty());
  const MeanLayer layer = wave_layer(c, mean);
  const auto stokes = [&](double x) { return signed_a2(x) * omega / (2 * std::tanh(2 * k)); };
  // The wave is linear to (ka)²/8 = 0.5 %, and the gas has a share in ⟨u⟩ just under the base.
  CAPTURE(gas);
  CHECK(largest_error(layer.flux, stokes) < 0.03 * stokes(1));
  CHECK_THAT(layer.rms_height({1, 0}).value, WithinRel(0.2 / std::sqrt(2), 0.01));
  const Real x = variable(0.3, 0);
  CHECK_THAT(layer.flux_slope({x, 0}).value, WithinRel(layer.flux({x, 0}).slope[0], 1e-12));
}

TEST_CASE("The shear of a parabolic current is its viscous stress at the mean surface") {
  // The surface's height is uniform in 2 ± w, so its variance is w²/3. The flow is ψ = y³ sin kx/3.
  const Problem c = pool_of_depth_2(100);
  const double w = 0.2;
  const double k = pi / 2;
  const MeanLayer layer =
      wave_layer(c, averages_of(case_grid(c), [&](double x, double y) {
                   const double F = std::clamp((2 + w - y) / (2 * w), 0.0, 1.0);
                   return std::vector<Parcel>{
                       {1, F, y * y * std::sin(k * x), -k * y * y * y * std::cos(k * x) / 3}};
                 }));
  const double mu = scaled_physics(c).liquid.viscosity;
  const double base = 2 - 0.8 * w;
  const double stress = mu * (2 * 2 + k * k * base * base * base / 3);  // μ (∂u/∂y + ∂v/∂x)
  CHECK(largest_error(layer.shear, [&](double x) { return stress * std::sin(k * x); }) <
        2e-3 * stress);
  const double flux = 2 * w * w / 3;  // ∂u/∂y times half the variance
  CHECK(largest_error(layer.flux, [&](double x) { return flux * std::sin(k * x); }) < 0.03 * flux);
}

TEST_CASE("The load of a standing wave is Bernoulli's, ½⟨u² - v²⟩ at the surface") {
  const double k = pi / 2;
  const auto velocity = [&](double x, double y) -> Point {
    return Point(-std::sin(k * x) * std::cosh(k * y), std::cos(k * x) * std::sinh(k * y)) /
           std::sinh(2 * k);
  };
  const auto error = [&](int cells) {
    Problem c = pool_of_depth_2(cells);
    c.gas_density = 0;
    const MeanLayer layer =
        wave_layer(c, averages_of(case_grid(c), [&](double x, double y) {
                     const Point v = y < 2 ? velocity(x, y) : Point(0, 0);
                     const double F = y < 2 ? 1 : 0;
                     return std::vector<Parcel>{{0.5, F, v.x(), v.y()}, {0.5, F, -v.x(), -v.y()}};
                   }));
    return largest_error(layer.load, [&](double x) {
      return (square(velocity(x, 2).x()) - square(velocity(x, 2).y())) / 2;
    });
  };
  CHECK(error(80) < 0.01);  // of a load of ½
  CHECK(error(40) / error(80) > 3.5);
}

TEST_CASE("A flow with no waves has no wave layer, but still has a budget") {
  const Scratch folder;
  const Problem c = pool_of_depth_2(20);
  const double swing = GENERATE(0.0, 0.1);  // a smeared surface at rest, or a flat one that slides
  std::ofstream(folder / "still.csv")
      << statistics_csv(averages_of(case_grid(c), [&](double, double y) {
           const double F = std::clamp(0.5 + (2 - y) / (swing > 0 ? 0.2 : 1), 0.0, 1.0);
           return std::vector<Parcel>{{0.5, F, swing, 0}, {0.5, F, -swing, 0}};
         }));
  const auto run = [&](const std::string& command) {
    return program(
        command + " --depth 2 --triangles 200",
        {"--statistics", folder / "still.csv", "--out", folder / split(command, ' ')[0]});
  };
  for (const char* command : {"solve --closure data-layer", "budget splash"}) {
    const ProgramRun refused = run(command);
    CAPTURE(command, refused.err);
    CHECK(refused.status == 2);
    CHECK(has(refused.err, "no waves"));
  }
  CHECK(has(run("budget").err, "no waves"));
  CHECK(has(read_file(folder / "budget/budget.csv"), "force_remainder"));
  CHECK_FALSE(has(read_file(folder / "budget/budget.csv"), "layer_flux"));
}

TEST_CASE("data-layer and data-load refuse a flow with a column, before any solve") {
  const Problem c = resolved(Case{});
  ClosureInput input;
  input.mean = smooth_fields(
      c, averages_of({20, 20, 0.2, 0.2}, [](double x, double y) {
        return std::vector<Parcel>{{1, y < 2.4 || std::abs(x) < 0.2 ? 1.0 : 0.0, 0, -0.1}};
      }));
  for (const char* name : {"data-layer", "data-load"})
    CHECK(has(message_of<BadInput>([&] { make_closure(shipped(name), input); }), "has a column"));
}

TEST_CASE("With a and the shear, the steady flow is near that of a viscous run", "[slow]") {
  const Scratch folder;
  const auto run = [&](const std::string& command, const std::string& statistics = "") {
    std::vector<std::string> more{EFS_ROOT "/cases/viscous/case05/case.toml", "--out",
                                  folder / split(command, ' ')[0]};
    if (!statistics.empty()) more.insert(more.end(), {"--statistics", folder / statistics});
    return program(command + " --cells 56 --spin-up 16 --end-time 94 --triangles 400 --json", more);
  };
  REQUIRE(run("simulate --snapshot-interval 1000").status == 0);
  // As another code's statistics would come.
  const ProgramRun budget = run("budget data-layer splash", "simulate/statistics.csv");
  REQUIRE(budget.status == 0);
  const auto flow_error = [&](const std::string& terms) {
    return ProgramRun{0, budget.out.substr(budget.out.find('"' + terms + '"')), ""}["flow_error"];
  };
  CHECK(flow_error("load alone") > 1);
  CHECK(flow_error("load + a + shear") < 0.3);
  CHECK(flow_error("load + a + shear") < flow_error("load + a") / 2);
  CHECK(flow_error("load + a + shear") < flow_error("load + shear") / 2);

  // What is drawn for data-layer, from its traction and its a, is what was measured.
  std::map<std::string, std::map<std::string, double>> peaks;  // by panel and by series
  for (const std::string& line : split(read_file(folder / "budget/layer.csv"), '\n')) {
    const std::vector<std::string> cells = split(line, ',');
    if (cells.size() != 5 || !is_number(cells[4])) continue;
    peaks[cells[0]][cells[1]] = std::max(peaks[cells[0]][cells[1]], std::stod(cells[4]));
  }
  REQUIRE(peaks.size() == 3);
  for (const auto& [panel, peak] : peaks) {
    CHECK_THAT(peak.at("data-layer"), WithinRel(peak.at("measured"), 0.1));
    CHECK(peak.at("splash") > 0.2 * peak.at("measured"));
  }
}
