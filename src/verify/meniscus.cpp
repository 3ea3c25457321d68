// With no flow, χ = 0 is an ODE for the surface:  γ κ - β n_y² = C - (ρ_L - ρ_G) g y.
#include "closure/catalogue.hpp"
#include "paper/4_closure/pulse_model.hpp"
#include "study/steady/surface_measures.hpp"
#include "study/steady/workbench.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

/// Integrates from the wall towards the lip by Runge-Kutta. `guess` is (wall height, C, length).
Curve shoot(const Case& c, double beta, const Eigen::Vector3d& guess) {
  const Physics physics = scaled_physics(c);
  const double buoyancy = physics.density_jump() * physics.gravity;
  const auto rate = [&](const Eigen::Vector3d& q) {  // of (x, y, the angle above the level)
    const double kappa =
        (guess[1] - buoyancy * q.y() + beta * square(std::cos(q.z()))) / physics.surface_tension;
    return Eigen::Vector3d(-std::cos(q.z()), std::sin(q.z()), -kappa);
  };
  const int steps = 2000;
  const double ds = guess[2] / steps;
  Curve curve{Points(2, steps + 1)};
  Eigen::Vector3d q(c.width / 2, guess[0], physics.contact_angle - pi / 2);
  for (int i = steps; i >= 0; --i) {
    curve.points.col(i) = q.head<2>();
    const Eigen::Vector3d k1 = rate(q);
    const Eigen::Vector3d k2 = rate(q + ds / 2 * k1);
    const Eigen::Vector3d k3 = rate(q + ds / 2 * k2);
    q += ds / 6 * (k1 + 2 * k2 + 2 * k3 + rate(q + ds * k3));
  }
  return curve;
}

/// Newton's method, until the curve ends on the lip and encloses the right area.
Curve meniscus(const Case& c, double beta, Eigen::Vector3d guess) {
  const auto miss = [&](const Eigen::Vector3d& trial) {
    const Curve curve = shoot(c, beta, trial);
    return Eigen::Vector3d(curve.points(0, 0) - c.radius, curve.points(1, 0) - c.height,
                           curve.gas_area() - c.width * (c.height - c.depth) / 2);
  };
  for (int iteration = 0; iteration < 30; ++iteration) {
    const Eigen::Vector3d here = miss(guess);
    if (here.norm() < 1e-10) return shoot(c, beta, guess);
    Eigen::Matrix3d jacobian;
    for (int k = 0; k < 3; ++k) {
      jacobian.col(k) = (miss(guess + 1e-7 * Eigen::Vector3d::Unit(k)) - here) / 1e-7;
    }
    guess -= solve_dense(jacobian, here);
  }
  throw Failure("the meniscus equation was not solved");
}

}  // namespace

Report still_meniscus(bool quick) {
  Case c;
  c.depth = 3.3;  // a still column cannot hang as far as the base case's pool
  c.flow_rate = 0;
  c.method = Method::gauss_newton;
  c.triangles = quick ? 1000 : 4000;
  const Physics physics = scaled_physics(c);
  const double density_jump = physics.density_jump();

  Report report{.panels = {box_panel(c, "", 700)}};
  report.panels[0].y.limits->low = 2.2;
  Workbench bench(built_in_closures());
  for (const auto& [name, degrees] : {std::pair<std::string, double>("none", 90),
                                      {"algebraic", 90},
                                      {"none", 45},
                                      {"none", 150}}) {
    c.contact_angle = degrees;
    c.closure = name;
    const Setup setup = bench.setup(c);
    const Curve ours = steady_curve(bench.problem(setup));
    const double beta = setup.has_closure() ? pulse_beta(drops_of(c), density_jump) : 0;
    // Our surface only starts the shooting off.
    const double wall = ours.points(1, ours.edges());
    const double kappa = ours.curvature(scaled_physics(c).contact_angle)[ours.edges()];
    const double C = density_jump * physics.gravity * wall - beta + physics.surface_tension * kappa;
    const Curve exact = meniscus(c, beta, {wall, C, ours.arclength()[ours.edges()]});
    const std::string label = name + (degrees == 90 ? "" : ", " + short_text(degrees) + "°");
    report.checks.push_back({"largest distance, closure " + label,
                             distance_between(ours, exact).largest, 0, quick ? 2e-3 : 5e-4,
                             "the ODE"});
    const int k = count(report.checks);
    const Stroke stroke = degrees == 90 ? style_of(name) : series_stroke(k);
    report.panels[0].lines(both_sides({exact}), stroke, "ODE, closure " + label);
    report.panels[0].lines(both_sides({ours}), only_markers(0), k == 4 ? "efs" : "");
  }
  return report;
}

// γ κ = C - (ρ_L - ρ_G) g y - p(x). With the surface y(x) chosen, that ODE gives the pressure.
Report pressed_pool(bool quick) {
  Case c;
  c.inlet = Inlet::rain;
  c.flow_rate = 0;
  c.method = Method::gauss_newton;
  const Physics physics = scaled_physics(c);
  const double k = 2 * pi / c.width;
  const double a = -0.6;
  const auto traction = [&](const SurfacePoint& p) {
    const Real y = a * cos(k * p.x.x);
    const Real kappa = k * k * y / pow(1 + pow(a * k * sin(k * p.x.x), 2), 1.5);
    return (physics.surface_tension * kappa + physics.density_jump() * physics.gravity * y) * p.n;
  };
  Report report{.panels = {box_panel(c, "", 500)}};
  const Eigen::ArrayXd x = Eigen::ArrayXd::LinSpaced(2001, -c.width / 2, c.width / 2);
  const Curve exact{zipped(x, c.depth + a * (k * x).cos())};
  report.panels[0].lines({exact.points}, style_of("exact"), "exact");
  for (const Domain solved : {Domain::half, Domain::full}) {
    c.domain = solved;
    const std::string domain = solved == Domain::half ? "half" : "full";
    Curve ours;
    const auto error_with = [&](int triangles) {
      c.triangles = triangles;
      ours = steady_curve({resolved(c), {.traction = traction}});
      return distance_between(ours, exact).largest;
    };
    const double coarse = error_with(quick ? 500 : 1000);
    const double fine = error_with(quick ? 2000 : 4000);
    // A chord of this mesh departs from the curve by up to 1.5e-3, or twice that if it is quick.
    report.checks.push_back(
        {"largest distance, " + domain + " domain", fine, 0, quick ? 3e-3 : 1.5e-3, "the ODE"});
    report.checks.push_back(
        {"its order, " + domain + " domain", std::log2(coarse / fine), 2, 0.3, "theory"});
    report.panels[0].lines({ours.points}, only_markers(halves(c)), "efs, " + domain + " domain");
  }
  return report;
}

}  // namespace efs
