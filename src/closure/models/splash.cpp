// Not in the paper: what separate drops do to the surface of a viscous pool, and to its mean flow.
// notes/results.md has the evidence for each term. The six constants are fitted to cases/viscous.
#include <numbers>

#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel splash() {
  const auto make = [](const ClosureInput& in) {
    const auto c = [&](const std::string& name) { return in.parameters.at("splash-" + name); };
    const double V = sqrt(in.speed * in.speed + 2 * in.gravity * (in.height - in.depth));  // impact
    const double weber = V * V * in.radius / in.surface_tension;
    // The drops press with their momentum flux Q V, and with the recoil of the liquid that they
    // throw up. That acts over their own spread, r/2, and over the cavity, whose size is r We.
    const double push = in.flow_rate * V * (1 + c("recoil") * weber);
    const double spread = in.radius * std::hypot(0.5, c("cavity") * weber);
    // The waves run outwards, and leave their momentum in the surface as they die. This shear is a
    // beta distribution between the axis and the wall; at both it vanishes by symmetry.
    const double a = c("focus") * c("peak");
    const double b = c("focus") - a;
    const double wall = in.width / 2;
    const double area = wall * std::tgamma(a + 1) * std::tgamma(b + 1) / std::tgamma(a + b + 2);
    const double shear = c("shear") * in.flow_rate * V / area;
    return Closure{.traction = [=](const SurfacePoint& p) {
      const Real gaussian =
          exp(-pow(p.x.x / spread, 2) / 2) / (spread * sqrt(2 * std::numbers::pi));
      const Real xi = min(abs(p.x.x) / wall, 1);
      const double outwards = p.x.x * p.t.x < 0 ? -1 : 1;
      return -push * gaussian * p.n + outwards * shear * pow(xi, a) * pow(1 - xi, b) * p.t;
    }};
  };
  // The waves also carry the drops' liquid outwards, before it sinks into the pool.
  const auto reach = [](auto& in) { return in.parameters.at("splash-reach") * in.width / 2; };
  // clang-format off
  return {.name = "splash", .summary = "the drops' push, and the shear of their waves; fitted",
    .parameters = {{"splash-recoil", 0.0482, "the recoil over Q V We", 0, 10},
      {"splash-cavity", 0.0893, "the cavity's standard deviation in x, over r We", 0, 10},
      {"splash-shear", 0.097, "the waves' force on each side, over Q V", 0, 10},
      {"splash-peak", 0.527, "where it peaks, as a share of the way to the wall", 0.2, 0.8},
      {"splash-focus", 14.9, "how narrow it is: the sum of its two exponents", 5, 50},
      {"splash-reach", 0.66, "how far the rain spreads, as a share of that way", 0.01, 0.99}},
    .make = make, .rain = true, .rain_half_width = reach,
    .fitted_ranges = {{"liquid-viscosity", 0.03, 0.1}, {"radius", 0.18, 0.35}, {"period", 2.5, 5},
      {"speed", 0.5, 1.2}, {"depth", 1.8, 2.8}, {"width", 4, 5}, {"surface-tension", 0.45, 0.7},
      {"height", 4, 4}, {"eddy-viscosity", 0, 0}, {"gravity", 9.81, 9.81}, {"contact-angle", 90, 90},
      {"liquid-density", 1000, 1000}, {"stream-half-width", 0, 0}}};
  // clang-format on
}

}  // namespace efs::closures
