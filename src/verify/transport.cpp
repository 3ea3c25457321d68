// The transport equation of a closure, against a manufactured solution.
#include "closure/passes/transport.hpp"

#include "closure/passes/smooth_field.hpp"
#include "mesh/mesher.hpp"
#include "verify/benchmarks.hpp"

namespace efs {
namespace {

/// In the base case's level pool, one eddy carries q = 2 + cos(a x) cos(b y). The diffusivity is
/// ν (1 + q), and the sink q². The source and the flux through the surface are those that this q
/// needs. Returns the RMS error of the smooth q over the pool.
double transport_error(int triangles, double nu) {
  Case c;
  c.inlet = Inlet::none;
  c.drops = false;
  const double a = 2 * pi / c.width;
  const double b = 1;
  const double k = pi / c.depth;
  const auto exact = [&](const Point& p) { return 2 + cos(a * p.x()) * cos(b * p.y()); };
  const auto gradient = [&](const Point& p) {
    return Point(-a * sin(a * p.x()) * cos(b * p.y()), -b * cos(a * p.x()) * sin(b * p.y()));
  };
  const auto eddy = [&](const Point& p) {
    return Point(k * sin(a * p.x()) * cos(k * p.y()), -a * cos(a * p.x()) * sin(k * p.y()));
  };
  const Transport equation{
      .diffusivity = [&](Vec, Real q) { return nu * (1 + q); },
      .source =
          [&](Vec x, Real q) {
            const Point p(x.x.value, x.y.value);
            const double diffusion =
                gradient(p).squaredNorm() - (a * a + b * b) * (1 + exact(p)) * (exact(p) - 2);
            return eddy(p).dot(gradient(p)) - nu * diffusion + square(exact(p)) - q * q;
          },
      .surface_flux =
          [&](Vec x, Real) {
            const Point p(x.x.value, x.y.value);
            return Real(nu * (1 + exact(p)) * gradient(p).y());
          },
      .start = 1};

  const Mesh mesh = graded_mesh(domain_box(resolved(c)), initial_guess(resolved(c)), triangles / 2);
  Points velocity = mesh.vertices;
  for (auto p : velocity.colwise()) p = eddy(p);
  const auto q = SmoothFields(mesh).through(transported(mesh, velocity, equation), 1);
  constexpr int samples = 41;
  double sum = 0;
  for (const double x : Vector::LinSpaced(samples, 0, c.width / 2)) {
    for (const double y : Vector::LinSpaced(samples, 0, c.depth))
      sum += square(q({x, y}).value - exact({x, y}));
  }
  return std::sqrt(sum) / samples;
}

}  // namespace

Report transport_equation(bool quick) {
  const Vector triangles = (quick ? 1000 : 4000) * Eigen::Vector3d(1, 4, 16);
  Report report{
      {}, {{"The error of q", log_axis("triangles", no_unit), log_axis("RMS error", no_unit)}}};
  for (const auto& [name, nu, order] : {std::tuple("diffusion", 0.5, 2), {"advection", 1e-6, 1}}) {
    const Vector errors = triangles.unaryExpr(
        [nu = nu](double n) { return transport_error(static_cast<int>(n), nu); });
    report.checks.push_back({std::string("order, where ") + name + " rules",
                             std::log2(errors[0] / errors[2]) / 2, 1.0 * order, 0.25,
                             "the scheme"});
    report.checks.push_back({std::string("RMS error, where ") + name + " rules", errors[2], 0,
                             order == 2 ? 2e-3 : 2e-2, "a manufactured solution"});
    report.panels[0].line(triangles, errors, with_markers(order), std::string(name) + " rules");
  }
  return report;
}

}  // namespace efs
