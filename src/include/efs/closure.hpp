// What a closure is: the terms a and b of (26), or forces of your own. Public; see
// notes/closures.md.
#pragma once

#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "efs/errors.hpp"
#include "efs/real.hpp"

namespace efs {

/// A point of the effective surface.
struct SurfacePoint {
  Vec x;       ///< its position
  Vec n;       ///< the unit normal, out of the liquid
  Vec t;       ///< the unit tangent, along which s grows: from the lip to the wall
  Vec v;       ///< the mean velocity
  Vec dv_ds;   ///< its derivative along t
  Real kappa;  ///< the curvature, positive on a drop
};

/// x is the position, n the normal out of the liquid and v the mean velocity.
/// A term that is left out is zero.
struct Closure {
  /// The paper's term of (26f). By default it is applied with the sign of (46), and without its
  /// shear, as in (49); the thinning of the column depends on both. See the keys closure-sign and
  /// closure-shear. For a force that is applied as written, use `traction`.
  std::function<Vec(Vec x, Vec n, Vec v)> b{};
  /// (26e): the jump of the normal velocity.
  std::function<Real(Vec x, Vec n)> a{};
  /// A force per length on the surface, applied whole and as written. Surface tension is -γ κ n.
  std::function<Vec(const SurfacePoint&)> traction{};
  /// Added to the liquid's stress. `strain` is the symmetric part of ∇v, so viscosity is 2 μ
  /// strain. Such a stress τ also acts on the surface, as the traction -τ·n.
  std::function<Tensor(Vec x, Tensor strain)> stress{};
  /// A force per volume on the liquid, such as buoyancy or drag.
  std::function<Vec(Vec x, Vec v)> force{};
  /// If not empty, efs shows it once the surface is found. With passes, it shows that of the last.
  std::string warning{};
  /// A traction along the surface that does not vanish at a wall makes the pressure singular there.
  /// This grades the mesh towards those two corners. Set it in every pass.
  bool refine_at_walls = false;
};

/// The terms of the momentum budget that press on the mean surface, as `efs budget` measures them.
/// Each is a downward force per unit of x, and depends on x alone.
struct MeanLoad {
  std::function<Real(Vec x)> drops{};      ///< their momentum flux at the lid, and their weight
  std::function<Real(Vec x)> shear{};      ///< the vertical momentum that is carried sideways
  std::function<Real(Vec x)> floor{};      ///< the floor's reaction, beyond a level pool's weight
  std::function<Real(Vec x)> remainder{};  ///< what these leave unbalanced on the true line
};

/// What the layer that the waves visit does to the liquid under it, as `efs budget` measures it.
/// Each term depends on x alone. They refuse a flow with a column, or with no waves.
struct MeanLayer {
  std::function<Real(Vec x)> load{};        ///< the pressure on the surface
  std::function<Real(Vec x)> shear{};       ///< the force per length along it, towards greater x
  std::function<Real(Vec x)> flux{};        ///< the volume flux along the layer, towards greater x
  std::function<Real(Vec x)> flux_slope{};  ///< its derivative by x; a = -2 flux_slope n_y
  std::function<Real(Vec x)> rms_height{};  ///< of the waves, about the mean surface
};

/// Time averages of the unsteady flow, as smooth functions of the position.
struct MeanFields {
  std::function<Real(Vec x)> fraction;             ///< ⟨F⟩
  std::function<Tensor(Vec x)> covariance;         ///< ⟨v'v'⟩
  std::function<Tensor(Vec x)> liquid_covariance;  ///< the same, with F v in place of v
  std::function<Vec(Vec x)> velocity{};            ///< ⟨v⟩
  std::function<Real(Vec x)> pressure{};           ///< ⟨p⟩, with zero mean along the lid
  std::function<Vec(Vec x)> A{};                   ///< (23a), with F' = F - ⟨F⟩
  std::function<Tensor(Vec x)> B{};                ///< (23b), likewise
  MeanLoad load{};
  MeanLayer layer{};
};

/// v·∇q = ∇·(diffusivity ∇q) + source in the liquid.
/// The diffusivity must be positive. A source or a flux that is left out is zero.
struct Transport {
  std::function<Real(Vec x, Real q)> diffusivity{};
  std::function<Real(Vec x, Real q)> source{};
  std::function<Real(Vec x, Real q)> surface_flux{};  ///< diffusivity ∂q/∂n: what enters the liquid
  double start = 0;    ///< the first guess, and the value of the liquid that enters
  std::string name{};  ///< in flow.vtu, surface.csv and the pictures; "q" if empty
  /// As surface_flux, on the walls and the floor. h (q₀ - q) with a large h holds them at q₀.
  std::function<Real(Vec x, Real q)> wall_flux{};
};

/// One of several such equations. Its terms get the values of all, in the order of the equations.
struct CoupledTransport {
  using Term = std::function<Real(Vec x, const std::vector<Real>& q)>;
  Term diffusivity{};
  Term source{};
  Term surface_flux{};
  double start = 0;
  std::string name{};
  Term wall_flux{};
};

/// What the liquid in the whole box gains of a transported field in unit time, and what it loses.
struct FieldBalance {
  double source = 0;
  double surface = 0;  ///< by surface_flux
  double walls = 0;    ///< by wall_flux
  double inflow = 0;   ///< with the liquid that enters, and by diffusion from a column's inlet
  double outflow = 0;  ///< with the liquid that leaves

  /// Zero in a steady state, but for round-off.
  [[nodiscard]] double imbalance() const { return source + surface + walls + inflow - outflow; }
};

/// The solution of the last pass. Its fields are the liquid's, and go on smoothly beyond it.
struct SteadySolution {
  std::function<double(double x)> height;  ///< of the pool; that of the lid within a column's neck
  std::function<Vec(Vec x)> velocity;
  std::function<Tensor(Vec x)> strain;
  /// Solves for q. If `start` is not negative, nor the source and the fluxes at q = 0, neither is
  /// q.
  std::function<std::function<Real(Vec x)>(const Transport&)> transport;
  std::function<Real(Vec x)> pressure{};  ///< with its hydrostatic part, as in flow.vtu
  /// ∇q as a smooth function that a term may call, for any field q. If only half of the box is
  /// solved, q is taken to be symmetric.
  std::function<std::function<Vec(Vec x)>(const std::function<Real(Vec x)>& q)> gradient{};
  /// Solves the equations together, and returns their fields in the same order.
  std::function<std::vector<std::function<Real(Vec x)>>(const std::vector<CoupledTransport>&)>
      transport_together{};
};

/// What a closure is built from, in the scaled units (the liquid's density is 1).
struct ClosureInput {
  double radius = 0;                           ///< r
  double period = 0;                           ///< T
  double speed = 0;                            ///< V_d
  double width = 0;                            ///< of the box
  double height = 0;                           ///< of the box
  double depth = 0;                            ///< of the pool
  double gravity = 0;                          ///< g
  double density_jump = 0;                     ///< ρ_L - ρ_G
  std::map<std::string, double> parameters{};  ///< the closure's own, by name
  MeanFields mean{};                           ///< filled if the model needs statistics
  double surface_tension = 0;                  ///< γ
  double liquid_viscosity = 0;                 ///< μ_L, without the eddy viscosity
  double gas_viscosity = 0;                    ///< μ_G, likewise
  double eddy_viscosity = 0;                   ///< kinematic; it acts in both phases
  double flow_rate = 0;                        ///< Q; 0 without drops
  std::optional<SteadySolution> last{};        ///< if the model needs it; empty in the first pass
  double stream_half_width = 0;                ///< w; 0 for separate drops
  double length_unit = 0;                      ///< L, in m: for a constant that is known in SI
  double velocity_unit = 0;                    ///< U, in m/s
  double density_unit = 0;                     ///< the liquid's density, in kg/m³
};

/// One of a closure's own parameters. It becomes a key and a flag.
struct Parameter {
  std::string name;
  double value = 0;  ///< the default
  std::string meaning{};
  double least = std::numeric_limits<double>::lowest();
  double most = std::numeric_limits<double>::max();
};

/// The values that a key of the case had in the cases to which a closure was fitted. They are in
/// the key's own unit, with the base case's length-unit and velocity-unit of 1 cm and 1 m/s.
struct FittedRange {
  std::string key;
  double least = 0;
  double most = 0;
};

/// A named recipe for a closure.
struct ClosureModel {
  std::string name;
  std::string summary{};
  std::vector<Parameter> parameters{};
  bool needs_statistics = false;
  std::function<Closure(const ClosureInput&)> make{};
  bool rain = false;         ///< whether its inlet is `rain` rather than the paper's `column`
  bool still = false;        ///< whether its inlet is `none`, so that nothing flows through the box
  bool needs_drops = false;  ///< whether to refuse a case without drops, as `rain` also does
  bool needs_solution = false;  ///< whether to make it again from `last`, until nothing changes
  /// The half-width over which its rain enters, if that is not r. The key inlet-half-width wins.
  std::function<double(const ClosureInput&)> rain_half_width{};
  std::vector<FittedRange> fitted_ranges{};  ///< efs warns of a case that lies outside them
};

}  // namespace efs
