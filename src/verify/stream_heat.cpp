// The temperatures of our two solvers, for drops on a stream, where the steady flow is right.
#include "io/results/mean_files.hpp"
#include "paper/2a_unsteady/beyond/heat.hpp"
#include "study/steady/workbench.hpp"
#include "study/unsteady/settling.hpp"
#include "verify/benchmarks.hpp"

namespace efs {

Report stream_heat(bool quick) {
  Case stream = benchmark_case("stream");
  stream.method = Method::gauss_newton;
  stream.periods = 3;
  stream.thermal_diffusivity = 0.02;
  stream.wall_heat_transfer = 20 * stream.thermal_diffusivity / stream.depth;  // the Biot number 20
  if (quick) {
    stream.cells = 40;
    stream.triangles = 1000;
  }
  Workbench bench(built_in_closures());
  const Setup c = bench.setup(with_settled_heat(stream));
  const Result result = bench.solve(c);
  if (!result.converged()) throw Failure(result.ending.cause);
  const NamedField& steady = result.fields.at(0);
  const Averages mean(bench.runs.statistics_with_heat(c));
  const Grid& grid = mean.grid();
  const CellArray F = mean.mean(Moment::F);
  const CellArray FT = mean.mean(Moment::FT);

  std::vector<Point> points;
  std::vector<double> values;
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = grid.nx / 2; i < grid.nx; ++i) {
      if (F(i, j) <= mostly_liquid) continue;
      points.emplace_back(grid.x(i + 0.5), grid.y(j + 0.5));
      values.push_back(FT(i, j) / F(i, j));
    }
  }
  const Vector truth = as_vector(values);
  const Vector predicted = steady.at(polyline(points));
  const double spread = (truth.array() - truth.mean()).matrix().norm();
  const auto [floor, walls] = wall_heat(c.typed(), grid, FT);
  const std::string source = "the unsteady run";

  Panel panel{"In each cell of the liquid",
              {"temperature of the unsteady run", no_unit, Interval{0, 1}},
              {"steady temperature", no_unit, Interval{0, 1}}};
  Paths cells;
  for (int k = 0; k < count(truth); k += 1 + count(truth) / 300)
    cells.push_back(polyline({{truth[k], predicted[k]}}));
  panel.lines(cells, only_markers(0));
  panel.lines({polyline({{0, 0}, {1, 1}})}, style_of("exact"), "equal");
  // The tolerance of the heat error is that of the stream's flow error.
  return {{{"heat error", (predicted - truth).norm() / spread, 0, 0.1, source},
           {"mean temperature", steady.mean, mean_temperature(mean), 0.02, source},
           {"heat into the floor", steady.through_floor, floor, 0.05 * floor, source},
           {"heat into the side walls", steady.through_side_walls, walls, 0.05 * walls, source}},
          {panel}};
}

}  // namespace efs
