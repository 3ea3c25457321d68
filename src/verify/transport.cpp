// The transport equation of a closure, against a manufactured solution.
#include "closure/transport/transport.hpp"

#include "closure/transport/smooth_field.hpp"
#include "mesh/mesher.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

struct TransportErrors {
  double field;      // the RMS over the pool
  double slope;      // the RMS of ∂q/∂x along the surface
  double imbalance;  // over the sink, which is about 4 times the area
};

/// In the base case's level pool, one eddy carries q = 2 + cos(a x) cos(b y). The diffusivity is
/// D (1 + q)/3, and the sink q². The source and the flux through the surface are those that this q
/// needs. The Péclet number is the eddy's largest speed times the depth, over D.
TransportErrors transport_errors(int triangles, double peclet) {
  Case c;
  c.inlet = Inlet::none;
  c.drops = false;
  const double a = 2 * pi / c.width;
  const double b = 1;
  const double k = pi / c.depth;
  const double nu = std::max(a, k) * c.depth / peclet / 3;
  const auto exact = [&](Vec p) { return 2 + cos(a * p.x) * cos(b * p.y); };
  const auto gradient = [&](Vec p) {
    return Vec{-a * sin(a * p.x) * cos(b * p.y), -b * cos(a * p.x) * sin(b * p.y)};
  };
  const auto eddy = [&](Vec p) {
    return Vec{k * sin(a * p.x) * cos(k * p.y), -a * cos(a * p.x) * sin(k * p.y)};
  };
  using Values = const std::vector<Real>&;
  const CoupledTransport equation{
      .diffusivity = [&](Vec, Values q) { return nu * (1 + q[0]); },
      .source =
          [&](Vec p, Values q) {
            const Real e = exact(p);
            const Vec g = gradient(p);
            const Real diffusion = dot(g, g) - (a * a + b * b) * (1 + e) * (e - 2);
            return dot(eddy(p), g) - nu * diffusion + e * e - q[0] * q[0];
          },
      .surface_flux = [&](Vec p, Values) { return nu * (1 + exact(p)) * gradient(p).y; },
      .start = 1};

  const Mesh mesh = graded_mesh(domain_box(resolved(c)), initial_guess(resolved(c)), triangles / 2);
  const Transported solved =
      transported(Cells(mesh, eddy, Vector::Zero(mesh.vertices.cols())), {equation});
  const SmoothFields smooth(mesh);
  const auto q = smooth.interpolant(solved.q, 1);
  const auto grad_q = smooth.gradient_of(q);
  constexpr int samples = 41;
  double in_pool = 0;
  double on_surface = 0;
  for (const double x : Vector::LinSpaced(samples, 0, c.width / 2)) {
    on_surface += square((grad_q({x, c.depth}) - gradient({x, c.depth})).x.value);
    for (const double y : Vector::LinSpaced(samples, 0, c.depth))
      in_pool += square((q({x, y}) - exact({x, y})).value);
  }
  return {std::sqrt(in_pool) / samples, std::sqrt(on_surface / samples),
          std::abs(solved.balances[0].imbalance()) / (4 * c.width * c.depth)};
}

}  // namespace

Report transport_equation(bool quick) {
  const Vector triangles = (quick ? 1000 : 4000) * Eigen::Vector3d(1, 4, 16);
  Report report{
      {}, {{"The error of q", log_axis("triangles", no_unit), log_axis("RMS error", no_unit)}}};
  // Second order needs cells across which diffusion keeps up with advection.
  const double resolved_peclet = quick ? 30 : 100;
  int line = 0;
  for (const auto& [peclet, order] : {std::pair(1.0, 2), {resolved_peclet, 2}, {1e6, 1}}) {
    std::array<TransportErrors, 3> errors{};
    for (int k = 0; k < 3; ++k)
      errors[k] = transport_errors(static_cast<int>(triangles[k]), peclet);
    const std::string at = "Pe = " + short_text(peclet);
    const std::string exact = "a manufactured solution";
    report.checks.insert(
        report.checks.end(),
        {{"order at " + at, std::log2(errors[0].field / errors[2].field) / 2, 1.0 * order, 0.25,
          "the scheme"},
         {"RMS error at " + at, errors[2].field, 0, order == 2 ? 2e-3 : 2e-2, exact},
         {"imbalance at " + at, errors[2].imbalance, 0, 1e-12, "conservation"}});
    if (order == 2) {
      report.checks.push_back(
          {"RMS error of ∂q/∂x on the surface at " + at, errors[2].slope, 0, 5e-3, exact});
    }
    report.panels[0].line(triangles,
                          Eigen::Vector3d(errors[0].field, errors[1].field, errors[2].field),
                          with_markers(line++), at);
  }
  return report;
}

}  // namespace efs
