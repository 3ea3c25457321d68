// Wilcox's k-ω model as a closure: two coupled equations in one call, and no loop of its own.
#include "efs/efs.hpp"
#include "support.hpp"

namespace {

/// The drops feed the turbulent energy k through the surface, in eddies of their own size.
///   v·∇k = ∇·((ν₀ + σ k/ω) ∇k) + (k/ω) 2 S : S - β* k ω
///   v·∇ω = ∇·((ν₀ + σ k/ω) ∇ω) + α 2 S : S - β ω²
Closure k_omega_terms(const ClosureInput& in) {
  const double V = sqrt(in.speed * in.speed + 2 * in.gravity * (in.height - in.depth));
  const auto bell = [r = in.radius](const Real& x) {
    return exp(-pow(x / r, 2) / 2) / (r * sqrt(2 * pi));
  };
  const auto push = [bell, force = in.flow_rate * V](const SurfacePoint& p) {
    return -force * bell(p.x.x) * p.n;
  };
  if (!in.last) return {.traction = push};

  constexpr double alpha = 5.0 / 9, beta = 0.075, beta_star = 0.09, sigma = 0.5;
  const double nu0 = in.liquid_viscosity + in.eddy_viscosity;
  const double feed = in.parameters.at("feed") * in.flow_rate * V * V / 2;
  const double omega_of_drops = V / in.radius;
  using Values = const std::vector<Real>&;  // k, ω
  const auto shear = [&](Vec x) { return 2 * pow(norm(in.last->strain(x)), 2); };
  const auto diffusivity = [&](Vec, Values q) { return nu0 + sigma * q[0] / q[1]; };
  const CoupledTransport k_equation{
      .diffusivity = diffusivity,
      .source = [&](Vec x, Values q) { return q[0] / q[1] * shear(x) - beta_star * q[0] * q[1]; },
      .surface_flux = [&](Vec x, Values) { return feed * bell(x.x); },
      .start = 1e-6 * V * V,
      .name = "k",
      .wall_flux = [&](Vec, Values q) { return -1e6 * V * q[0]; }};  // holds k at 0
  const CoupledTransport omega_equation{
      .diffusivity = diffusivity,
      .source = [&](Vec x, Values q) { return alpha * shear(x) - beta * q[1] * q[1]; },
      .start = omega_of_drops,
      .name = "omega",
      .wall_flux = [&](Vec, Values q) { return 1e6 * V * (omega_of_drops - q[1]); }};
  const auto fields = in.last->transport_together({k_equation, omega_equation});

  const auto stress = [k = fields[0], omega = fields[1]](Vec x, Tensor S) {
    return 2 * k(x) / omega(x) * S;
  };
  return {.traction = push, .stress = stress};
}

ClosureModel k_omega_model() {
  return {.name = "k-omega",
          .parameters = {{"feed", 0.5, "the share of the drops' energy that feeds k", 0, 1}},
          .make = k_omega_terms,
          .rain = true,
          .needs_solution = true};
}

}  // namespace

TEST_CASE("A k-ω closure settles, balances both fields, and has the right derivatives", "[slow]") {
  Settings settings{
      {"triangles", "400"}, {"method", "gauss-newton"}, {"eddy-viscosity", "0.005"}, {"cache", ""}};
  CHECK(check_gradient(k_omega_model(), settings).passed);
  settings["sensitivity"] = "feed";
  const SurfaceResult result = solve(k_omega_model(), settings);
  CAPTURE(result.failure);
  REQUIRE(result.converged);
  for (const char* name : {"k", "omega"}) {
    const FieldBalance& balance = result.balances.at(name);
    CHECK(std::abs(balance.imbalance()) < 1e-7 * std::abs(balance.source));
    for (const auto& [x, y] : result.curves[0]) CHECK(result.fields.at(name)(x, y) > 0);
  }
  const auto crater_with = [&](const char* feed) {
    Settings other = settings;
    other.erase("sensitivity");
    other["feed"] = feed;
    return solve(k_omega_model(), other).curves[0][0][1];
  };
  CHECK_THAT(result.sensitivities.at("feed")[0][0][1],
             WithinRel((crater_with("0.51") - crater_with("0.49")) / 0.02, 0.01));
}

TEST_CASE("A textbook k-ε fails with its remedy named, and that remedy works", "[slow]") {
  const auto result_with = [](double damping) {
    const auto make = [damping](const ClosureInput& in) -> Closure {
      if (!in.last) return {};
      using Values = const std::vector<Real>&;  // k, ε
      const auto eddy = [](Values q) { return 0.09 * q[0] * q[0] / q[1]; };
      const auto production = [&](Vec x, Values q) {
        return 2 * eddy(q) * pow(norm(in.last->strain(x)), 2);
      };
      const auto diffusivity = [&](Vec, Values q) { return in.eddy_viscosity + eddy(q); };
      const auto bell = [](Vec x) { return exp(-4 * x.x * x.x); };
      const CoupledTransport k{.diffusivity = diffusivity,
                               .source =
                                   [&](Vec x, Values q) {
                                     return production(x, q) -
                                            (damping > 0 ? q[1] * q[0] / (q[0] + damping) : q[1]);
                                   },
                               .surface_flux = [&](Vec x, Values) { return 0.01 * bell(x); },
                               .start = 1e-4,
                               .name = "k",
                               .wall_flux = [](Vec, Values q) { return -1e3 * q[0]; }};
      const CoupledTransport epsilon{
          .diffusivity = diffusivity,
          .source =
              [&](Vec x, Values q) {
                return (1.44 * production(x, q) - 1.92 * q[1]) * q[1] / (q[0] + damping);
              },
          .surface_flux = [&](Vec x, Values) { return 0.01 * bell(x); },
          .start = 1e-4,
          .name = "epsilon",
          .wall_flux = [](Vec, Values q) { return 1e3 * (1e-4 - q[1]); }};
      in.last->transport_together({k, epsilon});
      return {};
    };
    return solve({.name = "k-epsilon", .make = make, .rain = true, .needs_solution = true},
                 {{"triangles", "300"}, {"eddy-viscosity", "0.005"}, {"cache", ""}});
  };
  const SurfaceResult textbook = result_with(0);
  CAPTURE(textbook.failure);
  CHECK(has(textbook.failure, "damp that sink as k → 0"));
  const SurfaceResult damped = result_with(1e-6);
  CAPTURE(damped.failure);
  CHECK(damped.converged);
}
