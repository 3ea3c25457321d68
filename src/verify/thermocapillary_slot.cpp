// The thermocapillary slot of Sen and Davis, J. Fluid Mech. 121 (1982), without gravity.
//
// A shallow layer of depth d lies between a hot and a cold wall, L apart. If conduction rules, T
// falls linearly, so the surface feels the uniform traction τ = dγ/dT ∂T/∂x. Away from the walls
// the flow is parallel: μ u'' = ∂p/∂x, with u = 0 on the floor, μ u' = τ on the surface, and no net
// flow. So
//
//   u = τ y (3y - 2d)/(4 μ d),   ∂p/∂x = 3τ/(2d).
//
// Tension holds that pressure, p = -γ h''. A surface that meets the walls at right angles then has
//
//   h - d = τ x (3L² - 4x²)/(16 γ d),
//
// but for terms of the relative order (d/L)², which come from where the flow turns.
#include "study/steady/workbench.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

constexpr double slot_length = 20;  // in depths
/// γ is so much lower at the hot wall than at the cold. The surface moves by 0.1 % of the depth.
constexpr double tension_drop = 2e-5;

/// The whole chain of a weld's closure: the walls' flux, T, its gradient, and the traction.
Closure heated_slot(const ClosureInput& in) {
  constexpr double stiff = 1e9;  // a heat transfer that holds the walls at their temperatures
  if (!in.last) return {};
  const auto T = in.last->transport(
      {.diffusivity = [](Vec, Real) { return Real(1); },
       .name = "T",
       .wall_flux = [](Vec x, Real q) { return x.y > 0 ? stiff * ((x.x < 0 ? 1 : 0) - q) : 0; }});
  return {.traction = [grad_T = in.last->gradient(T),
                       dgamma_dT = -tension_drop * in.surface_tension](const SurfacePoint& p) {
    return dgamma_dT * dot(grad_T(p.x), p.t) * p.t;
  }};
}

Case slot_case(int triangles) {
  Case c;
  c.closure = "slot";
  c.drops = false;
  c.width = slot_length;
  c.depth = 1;
  c.height = 2;
  c.gravity = 0;
  c.liquid_viscosity = 1;  // 10⁵ times the gas's, whose drag the theory leaves out
  c.eddy_viscosity = 0;
  c.domain = Domain::full;
  c.method = Method::gauss_newton;
  c.triangles = triangles;
  return c;
}

}  // namespace

Report thermocapillary_slot(bool quick) {
  Workbench bench({{.name = "slot", .make = heated_slot, .still = true, .needs_solution = true}});
  const Setup c = bench.setup(slot_case(quick ? 1500 : 6000));
  const Result result = bench.solve(c);
  if (!result.converged()) throw Failure(result.ending.cause);

  const double d = c->depth;
  const double L = c->width;
  const double gamma = c.input().surface_tension;
  const double tau = tension_drop * gamma / L;
  const double surface_speed = tau * d / (4 * c.input().liquid_viscosity);
  const Vector y = Vector::LinSpaced(21, 0, d * (1 - 1e-3));  // the top lies in the liquid
  const Vector exact_u = y.array() * (3 * y.array() - 2 * d) / (d * d);
  const Vector u = y.unaryExpr([&](double at) {
    return result.flow->at({0, at})[0];
  }) / surface_speed;
  const double pressure_slope =
      (result.flow->at({L / 4, d / 2})[2] - result.flow->at({-L / 4, d / 2})[2]) / (L / 2);
  const Vector x = result.surface[0].points.row(0);
  const Vector h = result.surface[0].points.row(1).array() - d;
  const Vector exact_h = tau * x.array() * (3 * L * L - 4 * x.array().square()) / (16 * gamma * d);

  const std::string theory = "Sen and Davis";
  Report report{
      {{"error of the core's velocity, over the surface's", (u - exact_u).lpNorm<Eigen::Infinity>(),
        0, 0.002, theory},
       {"pressure gradient over 3τ/2d", pressure_slope / (1.5 * tau / d), 1, 0.002, theory},
       {"error of the deflection, over the largest",
        (h - exact_h).lpNorm<Eigen::Infinity>() / exact_h.maxCoeff(), 0, 0.02, theory}},
      {{"The flow in the middle", {"u over that on the surface", no_unit}, {"y/d", no_unit}},
       {"The surface", {"x/d", no_unit}, {"(h - d)/d", no_unit}}}};
  report.panels[0].line(exact_u, y / d, style_of("exact"), "exact");
  report.panels[0].line(u, y / d, only_markers(0), "efs");
  report.panels[1].line(x / d, exact_h / d, style_of("exact"), "exact");
  const auto some = Eigen::seq(0, count(x) - 1, 4);  // more symbols would hide the line
  report.panels[1].line(x(some) / d, h(some) / d, only_markers(0), "efs");
  return report;
}

}  // namespace efs
