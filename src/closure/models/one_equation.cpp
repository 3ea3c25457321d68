// Not in the paper: a one-equation model of turbulence. The drops feed turbulent energy k through
// the surface. It gives the liquid the eddy viscosity ν = ℓ √k, and presses on the surface.
//   v·∇k = ∇·((ν₀ + ν) ∇k) + 2 ν S : S - k^(3/2)/ℓ,   with the mixing length ℓ and the strain S
// Prandtl's model has this form, but its last term has a factor of about 0.08, where ours has 1.
// k-spread and k-push are fitted to the true mean surfaces in cases/truth. Those cannot tell ℓ from
// k-push, so ℓ is held at r/10; a much shorter one would need a finer mesh.
#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel one_equation() {
  const auto make = [](const ClosureInput& in) -> Closure {
    if (!in.last) return {};  // the first pass only finds a flow
    const double length = in.parameters.at("k-length") * in.radius;
    const double spread = in.parameters.at("k-spread") * in.radius;
    const double V2 = in.speed * in.speed + 2 * in.gravity * (in.height - in.depth);  // at impact
    const double nu0 = in.liquid_viscosity + in.eddy_viscosity;
    const auto nu = [length](Real k) { return length * sqrt(k); };
    const auto diffusivity = [&](Vec, Real k) { return nu0 + nu(k); };
    const auto source = [&](Vec x, Real k) {
      return 2 * nu(k) * pow(norm(in.last->strain(x)), 2) - pow(k, 1.5) / length;
    };
    const auto feed = [&](Vec x, Real) {  // the drops' flux of kinetic energy, Q V²/2, as a bell
      return in.flow_rate * V2 / 2 * exp(-pow(x.x / spread, 2)) / (spread * sqrt(std::numbers::pi));
    };
    const auto k = in.last->transport({diffusivity, source, feed});
    // The load takes k from the last surface, so it moves with the nodes, which keep their x.
    const auto load = [k, in, push = in.parameters.at("k-push")](const SurfacePoint& p) {
      const Real pressure = push * k({p.x.x, in.last->height(p.x.x.value)});
      return -pressure * (p.x.y / in.depth) * p.n;  // weaker in a deep crater, as in rain
    };
    return {.traction = load, .stress = [k, nu](Vec x, Tensor S) { return 2 * nu(k(x)) * S; }};
  };
  return {.name = "one-equation",
          .summary = "turbulent energy from the drops, with its own transport equation; fitted",
          .parameters = {{"k-length", 0.1, "the mixing length over r", 0.01, 10},
                         {"k-spread", 1.21, "the half-width of the feed of k over r", 0.1, 10},
                         {"k-push", 3.25, "the pressure on the surface over k", 0, 100}},
          .make = make,
          .rain = true,
          .needs_solution = true};
}

}  // namespace efs::closures
