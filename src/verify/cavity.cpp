// The lid-driven cavity, against Botella and Peyret, Comput. Fluids 27 (1998).
#include "verify/benchmarks.hpp"

namespace efs {

FlowProblem cavity_problem(double reynolds) {
  return {.physics = {.liquid = {1, 1 / reynolds}, .gas = {}},
          .wall_velocity = [](const Point& p) -> WallVelocity {
            return {p.y() == 1 && p.x() > 0 && p.x() < 1 ? 1.0 : 0.0, 0.0};
          }};
}

Report lid_driven_cavity(bool quick) {
  struct Extremum {
    std::string name;
    int component;
    double value, position;
  };
  // The lines crowd towards the walls, where the corners of the lid are singular.
  const Vector lines = (1 - Eigen::ArrayXd::LinSpaced(quick ? 33 : 65, 0, pi).cos()) / 2;
  const Mesh mesh = grid_mesh(lines, lines);
  const Vector s = Vector::LinSpaced(501, 0, 1);
  const std::vector<std::pair<double, std::vector<Extremum>>> published{
      {100,
       {{"min u", 0, -0.2140424, 0.4581},
        {"max v", 1, 0.1795728, 0.2370},
        {"min v", 1, -0.2538030, 0.8104}}},
      {1000,
       {{"min u", 0, -0.3885698, 0.1717},
        {"max v", 1, 0.3769447, 0.1578},
        {"min v", 1, -0.5270771, 0.9092}}}};

  Report report;
  for (const auto& [reynolds, extrema] : published) {
    FlowSolver solver(mesh, cavity_problem(reynolds));
    const Vector state = solver.solve(mesh);
    const Flow flow = solver.flow(mesh, state);
    const Vector u = s.unaryExpr([&](double y) { return flow.at(Point(0.5, y)).v.x(); });
    const Vector v = s.unaryExpr([&](double x) { return flow.at(Point(x, 0.5)).v.y(); });
    const std::string title = "Re = " + short_text(reynolds);
    Panel panel{title, {"y for u, x for v", no_unit}, {"velocity", no_unit}};
    panel.line(s, u, series_stroke(0), "u on x = ½");
    panel.line(s, v, series_stroke(1), "v on y = ½");
    Paths marks;
    for (const auto& [name, component, value, position] : extrema) {
      const Vector& profile = component == 0 ? u : v;
      const double ours = value < 0 ? profile.minCoeff() : profile.maxCoeff();
      report.checks.push_back({joined({name, title}, ", "), ours, value, 0.005 * std::abs(value),
                               "Botella and Peyret (1998)"});
      marks.emplace_back(Point(position, value));
    }
    panel.lines(marks, only_markers(2), "Botella and Peyret");
    report.panels.push_back(panel);
  }
  return report;
}

}  // namespace efs
