// The steady solver against exact solutions of (26).
#include "numerics/quadrature.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

/// (u, v, p) at a point. Two-phase flows have the liquid below y = 0.
using ExactFlow = std::function<Eigen::Vector3d(const Point&)>;

/// n by n squares; with `two_phases`, the middle line is the surface.
Mesh layered_mesh(const Box& box, int n, bool two_phases) {
  Mesh mesh = grid_mesh(Vector::LinSpaced(n + 1, box.left, box.right),
                        Vector::LinSpaced(n + 1, box.bottom, box.top));
  if (!two_phases) return mesh;
  std::fill(mesh.region.begin() + count(mesh.region) / 2, mesh.region.end(), 1);
  mesh.curves.emplace_back();
  for (int i = 0; i <= n; ++i) mesh.curves[0].push_back(n / 2 * (n + 1) + i);
  return mesh;
}

/// The L² errors of v and of p. In each phase p is compared up to a constant.
Point errors_on(const Mesh& mesh, FlowProblem problem, const ExactFlow& exact,
                const std::function<void(const Flow&)>& show = {}) {
  problem.wall_velocity = [&](const Point& x) -> WallVelocity {
    const Point hair(0, 1e-13);  // on the surface, the state holds the mean of the phases
    const Eigen::Vector3d flow = (exact(x + hair) + exact(x - hair)) / 2;
    return {flow.x(), flow.y()};
  };
  FlowSolver solver(mesh, problem);
  const Vector state = solver.solve(mesh);
  const Flow flow = solver.flow(mesh, state);

  if (show) show(flow);

  Point squares = Point::Zero();
  Point offset = Point::Zero();  // of p, in each phase
  for (const bool offset_known : {false, true}) {
    Point area = Point::Zero();
    Point sum = Point::Zero();
    for (int t = 0; t < count(mesh.triangles); ++t) {
      const Element element = flow.element(t);
      for (const auto& [barycentric, weight] : triangle_rule) {
        const Barycentric L(barycentric.data());
        const Eigen::Vector3d truth = exact(mesh.corners(t) * L);
        const double p_error = element.pressure.dot(L) - truth.z() - offset[mesh.region[t]];
        const double dx = weight * element.area;
        area[mesh.region[t]] += dx;
        sum[mesh.region[t]] += dx * p_error;
        if (offset_known) {
          squares += dx * Point((element.at(L).v - truth.head<2>()).squaredNorm(), square(p_error));
        }
      }
    }
    offset = sum.cwiseQuotient(area.cwiseMax(1e-300));
  }
  return squares.cwiseSqrt();
}

Report convergence(const Box& box, bool two_phases, const FlowProblem& problem,
                   const ExactFlow& exact, bool quick) {
  const std::vector<int> sizes = quick ? std::vector{32, 64} : std::vector{8, 16, 32, 64};
  Points errors(2, sizes.size());
  Vector h(sizes.size());
  for (int k = 0; k < count(sizes); ++k) {
    errors.col(k) = errors_on(layered_mesh(box, sizes[k], two_phases), problem, exact);
    h[k] = (box.right - box.left) / sizes[k];
  }
  const Eigen::Array2d order =
      (errors.col(count(sizes) - 2).array() / errors.rightCols<1>().array()).log() / std::log(2);
  Panel panel{"", log_axis("h", no_unit), log_axis("L² error", no_unit)};
  for (int d = 0; d < 2; ++d) {
    panel.line(h, errors.row(d), only_markers(d + 1), d == 0 ? "velocity" : "pressure");
    panel.line(h, errors(d, Eigen::indexing::last) * (h / h.minCoeff()).array().pow(3 - d),
               series_stroke(d + 1), d == 0 ? "slope of h³" : "slope of h²");
  }
  return {{{"order of the velocity", order[0], 3, 0.15, "theory"},
           {"order of the pressure", order[1], 2, 0.15, "theory"}},
          {panel}};
}

}  // namespace

// L. I. G. Kovasznay, Proc. Cambridge Philos. Soc. 44 (1948), at Re = 40.
Report kovasznay_flow(bool quick) {
  const double lambda = 20 - std::sqrt(400 + 4 * pi * pi);
  const ExactFlow exact = [=](const Point& p) {
    const double decay = std::exp(lambda * p.x());
    return Eigen::Vector3d(1 - decay * std::cos(2 * pi * p.y()),
                           lambda / (2 * pi) * decay * std::sin(2 * pi * p.y()),
                           -decay * decay / 2);
  };
  return convergence({-0.5, 1, -0.5, 1.5}, false, {{{1, 1.0 / 40}, {}}, {}}, exact, quick);
}

// A pressure gradient of -1 drives two layers along a channel, under gravity. Each profile is a
// parabola, which the elements hold exactly.
Report two_layers(bool /*quick*/) {
  const Physics physics{.liquid = {1, 0.5}, .gas = {0.1, 0.01}, .gravity = 2};
  const double mu_L = physics.liquid.viscosity;
  const double mu_G = physics.gas.viscosity;
  const ExactFlow exact = [=](const Point& p) {
    const Fluid fluid = p.y() < 0 ? physics.liquid : physics.gas;
    const double shear_on_surface = (mu_L - mu_G) / (2 * (mu_L + mu_G));
    const double u = 1 / (mu_L + mu_G) + (shear_on_surface - p.y() / 2) * p.y() / fluid.viscosity;
    return Eigen::Vector3d(u, 0, -p.x() - fluid.density * physics.gravity * p.y());
  };

  const Vector y = Vector::LinSpaced(101, -1, 1);
  Panel panel{"Across the channel", {"u", no_unit}, {"y", no_unit}};
  const Vector exact_u = y.unaryExpr([&](double at) { return exact(Point(0, at)).x(); });
  panel.line(exact_u, y, style_of("exact"), "exact");
  const auto show = [&](const Flow& flow) {
    const Vector u = y.unaryExpr([&](double at) { return flow.at(Point(1.4, at)).v.x(); });
    panel.line(u, y, only_markers(1), "efs");
  };
  const Point errors = errors_on(layered_mesh({0, 3, -1, 1}, 8, true), {physics, {}}, exact, show);
  return {{{"L² error of the velocity", errors[0], 0, 1e-9, "exact"},
           {"L² error of the pressure", errors[1], 0, 1e-9, "exact"}},
          {panel}};
}

// Two potential flows, mirror images of each other, solve the Navier-Stokes equations. They meet
// (26e) and (26g) with a = 2 cos x, and b·t makes up for their opposite shear stresses.
Report normal_jump(bool quick) {
  const Physics physics{.liquid = {1, 0.5}, .gas = {0.3, 0.2}};
  const ExactFlow exact = [=](const Point& p) {
    const double decay = std::exp(-std::abs(p.y()));
    const double density = (p.y() < 0 ? physics.liquid : physics.gas).density;
    return Eigen::Vector3d(decay * std::sin(p.x()), std::copysign(decay, p.y()) * std::cos(p.x()),
                           -density * decay * decay / 2);
  };
  const double shear = 2 * (physics.liquid.viscosity + physics.gas.viscosity);
  FlowProblem problem{.physics = physics, .wall_velocity = {}, .shear = 1};
  problem.closure.b = [=](Vec x, Vec, Vec) { return Vec{shear * sin(x.x), 0}; };
  problem.closure.a = [](Vec x, Vec) { return 2 * cos(x.x); };
  return convergence({0, pi, -1, 1}, true, problem, exact, quick);
}

}  // namespace efs
