// Not in the paper: a weld pool, as an illustration. It has no melting, and is not validated.
//
// Hot drops rain in, an arc heats the surface, and the walls and the floor cool the pool:
//   v·∇T = ∇·(α ∇T),   with T = 1 in the drops and T = 0 in the metal around the pool.
// T acts back on the flow in two ways. Hot liquid is lighter, and so feels the buoyancy g β T. And
// the surface tension γ = γ₀ + T dγ/dT varies along the surface, whose force per length is then
//   ∂(γ t)/∂s = dγ/dT (∇T·t) t - γ κ n.
// The first part is the Marangoni traction. Of the second, the solver already has -γ₀ κ n.
// In a clean metal dγ/dT < 0: the surface flows outwards, and spreads the heat wide. A little
// sulphur makes dγ/dT > 0: the surface flows inwards, and the heat is carried down.
//
// The walls cool the surface right up to its ends, so the traction does not vanish there, while the
// liquid sticks to the wall. That makes the pressure singular in those corners, and a mesh that is
// not refined there gives the surface an error of first order.
#include <numbers>

#include "efs/closure.hpp"

namespace efs::closures {
namespace {

/// Spreads a total of 1 over x, with the standard deviation `spread`.
Real weld_bell(const Real& x, double spread) {
  return exp(-pow(x / spread, 2) / 2) / (spread * sqrt(2 * std::numbers::pi));
}

Transport weld_heat(const ClosureInput& in) {
  const double alpha = (in.liquid_viscosity + in.eddy_viscosity) / in.parameters.at("weld-prandtl");
  const double arc = in.parameters.at("weld-arc") * in.flow_rate;  // the drops bring the heat Q
  const double spread = in.parameters.at("weld-spread") * in.width;
  const double cooling = in.parameters.at("weld-biot") * alpha / in.depth;
  return {.diffusivity = [alpha](Vec, Real) { return Real(alpha); },
          .surface_flux = [arc, spread](Vec x, Real) { return arc * weld_bell(x.x, spread); },
          .start = 1,
          .name = "T",
          .wall_flux = [cooling](Vec, Real T) { return -cooling * T; }};
}

/// The linear law for γ holds only while γ is positive.
std::string weld_warning(const ClosureInput& in, const std::function<Real(Vec)>& T) {
  constexpr int samples = 400;  // four to the narrowest arc's standard deviation
  for (int i = 0; i <= samples; ++i) {
    const double x = in.width * (1.0 * i / samples - 0.5);
    if (1 + in.parameters.at("weld-dgamma-dt") * T({x, in.last->height(x)}) <= 0) {
      return "the surface tension falls to 0 where the surface is hottest, so the weld's linear "
             "law for it fails; bring weld-dgamma-dt nearer to 0, or lower weld-arc";
    }
  }
  return {};
}

Closure weld_forces(const ClosureInput& in) {
  // The drops push the pool down with their momentum, Q V.
  const double impact_speed = sqrt(in.speed * in.speed + 2 * in.gravity * (in.height - in.depth));
  const auto push = [force = in.flow_rate * impact_speed, r = in.radius](const SurfacePoint& p) {
    return -force * weld_bell(p.x.x, r) * p.n;
  };
  if (!in.last) return {.traction = push, .refine_at_walls = true};  // only finds a flow

  const auto T = in.last->transport(weld_heat(in));
  const auto grad_T = in.last->gradient(T);
  const double dgamma_dT = in.parameters.at("weld-dgamma-dt") * in.surface_tension;
  const double lift = in.parameters.at("weld-expansion") * in.gravity;
  const auto traction = [push, T, grad_T, dgamma_dT](const SurfacePoint& p) {
    return push(p) + dgamma_dT * (dot(grad_T(p.x), p.t) * p.t - T(p.x) * p.kappa * p.n);
  };
  return {.traction = traction,
          .force =
              [T, lift](Vec x, Vec) {
                return Vec{0, lift * T(x)};
              },
          .warning = weld_warning(in, T),
          .refine_at_walls = true};
}

}  // namespace

ClosureModel weld() {
  return {
      .name = "weld",
      .summary = "a pool that hot drops and an arc heat, with buoyancy and Marangoni flow",
      .parameters = {{"weld-dgamma-dt", -0.1, "dγ/dT over γ at T = 0; T is 1 in the drops", -1, 1},
                     {"weld-expansion", 0.05, "β, by which the density falls with T", 0, 1},
                     {"weld-arc", 2, "the arc's heat over that of the drops", 0, 100},
                     {"weld-spread", 0.1, "the arc's standard deviation over the width", 0.01, 1},
                     {"weld-prandtl", 2, "the viscosity, with the eddies', over α", 0.001, 1000},
                     {"weld-biot", 5, "the walls' heat transfer over α/depth", 0, 1e6}},
      .make = weld_forces,
      .rain = true,
      .needs_solution = true};
}

}  // namespace efs::closures
