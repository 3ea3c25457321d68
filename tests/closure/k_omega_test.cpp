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
      {"triangles", "600"}, {"method", "gauss-newton"}, {"eddy-viscosity", "0.005"}, {"cache", ""}};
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
