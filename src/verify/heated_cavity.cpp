// The differentially heated cavity of de Vahl Davis, Int. J. Numer. Meth. Fluids 3 (1983) 249-264.
//
// A unit square holds a Boussinesq fluid. Its left wall is at T = 1 and its right wall at T = 0;
// its top and its floor are insulated. The buoyancy is Ra ν α (T - ½), for the Rayleigh number Ra.
// It is solved as a user's closure would be, through the transport and the passes. The top is
// therefore a free surface: a strong tension keeps it flat, and a stiff friction keeps it at rest.
#include "study/steady/workbench.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

constexpr double cavity_prandtl = 0.71;

struct PublishedCavity {
  double rayleigh;
  double nusselt;
  double greatest_u;  // on the vertical middle line, over α
  double greatest_v;  // on the horizontal one
  int triangles;      // ours
};

ClosureModel boussinesq_cavity(double rayleigh) {
  const auto make = [rayleigh](const ClosureInput& in) -> Closure {
    constexpr double stiff = 1e4;  // the side, over the slip length and over its thermal analogue
    const double nu = in.liquid_viscosity;
    const double alpha = nu / cavity_prandtl;
    const auto friction = [nu](const SurfacePoint& p) { return -stiff * nu * dot(p.v, p.t) * p.t; };
    if (!in.last) return {.traction = friction};
    const auto T = in.last->transport({.diffusivity = [alpha](Vec, Real) { return Real(alpha); },
                                       .name = "T",
                                       .wall_flux =
                                           [alpha](Vec x, Real q) {
                                             const double wall = x.x < 0 ? 1 : 0;
                                             return x.y > 0 ? stiff * alpha * (wall - q) : 0;
                                           }});
    return {.traction = friction, .force = [T, lift = rayleigh * nu * alpha](Vec x, Vec) {
              return Vec{0, lift * (T(x) - 0.5)};
            }};
  };
  return {.name = "cavity", .make = make, .still = true, .needs_solution = true};
}

Case heated_cavity_case(int triangles) {
  Case c;
  c.closure = "cavity";
  c.drops = false;
  c.width = 1;
  c.depth = 1;
  c.height = 1.1;
  c.gravity = 0;
  c.surface_tension = 1;  // the top then moves by about 10⁻⁴ at most
  c.max_passes = 100;
  c.eddy_viscosity = 0;
  c.domain = Domain::full;
  c.method = Method::gauss_newton;
  c.triangles = triangles;
  return c;
}

/// The mean over the cavity of the heat flux u T - α ∂T/∂x, over α. The mean of -∂T/∂x is 1.
double mean_nusselt(const Result& result, double alpha) {
  constexpr int samples = 200;
  const Vector middles = Vector::LinSpaced(samples, 0.5, samples - 0.5) / samples;
  double advected = 0;
  for (const double y : middles) {
    for (const double x : middles)
      advected += result.flow->at({x - 0.5, y})[0] * result.fields[0].q({x - 0.5, y}).value;
  }
  return 1 + advected / square(samples) / alpha;
}

}  // namespace

Report heated_cavity(bool quick) {
  std::vector<PublishedCavity> cavities{{1e4, 2.243, 16.178, 19.617, quick ? 1000 : 3000}};
  if (!quick) cavities.push_back({1e5, 4.519, 34.73, 68.59, 14000});
  Report report{{},
                {{"u on the vertical middle line", {"u/α", no_unit}, {"y", no_unit}},
                 {"v on the horizontal middle line", {"x", no_unit}, {"v/α", no_unit}}}};
  int line = 0;
  for (const PublishedCavity& published : cavities) {
    Workbench bench({boussinesq_cavity(published.rayleigh)});
    const Setup c = bench.setup(heated_cavity_case(published.triangles));
    const Result result = bench.solve(c);
    if (!result.converged()) throw Failure(result.ending.cause);

    const double alpha = c.input().liquid_viscosity / cavity_prandtl;
    const Vector s = Vector::LinSpaced(501, 0, 1);
    const Vector u = s.unaryExpr([&](double y) { return result.flow->at({0, y})[0] / alpha; });
    const Vector v = s.unaryExpr([&](double x) {
      return result.flow->at({x - 0.5, 0.5})[1] / alpha;
    });
    const std::string rayleigh = "Ra = " + short_text(published.rayleigh);
    const auto check = [&](const std::string& quantity, double ours, double reference) {
      report.checks.push_back({joined({quantity, rayleigh}, " at "), ours, reference,
                               0.02 * reference, "de Vahl Davis"});
    };
    check("mean Nusselt number", mean_nusselt(result, alpha), published.nusselt);
    check("greatest u", u.maxCoeff(), published.greatest_u);
    check("greatest v", v.maxCoeff(), published.greatest_v);
    const Stroke stroke = series_stroke(line++);
    report.panels[0].line(u, s, stroke, rayleigh);
    report.panels[1].line(s, v, stroke, rayleigh);
  }
  return report;
}

}  // namespace efs
