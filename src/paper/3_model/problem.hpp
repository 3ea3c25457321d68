// Sec. III and Table I: the model problem, and the parameters of our solvers.
//
// A Problem is all that a solver is told. Its defaults are the base case (notes/base-case.md). Each
// member is also a key of a case file and a flag, and notes/keys.md says what it means. The solvers
// work in scaled units, in which length-unit, velocity-unit and the liquid's density are all 1.
#pragma once

#include <numbers>
#include <optional>
#include <vector>

namespace efs {

/// How liquid enters the steady problem. The paper has the column; for the others see beyond/.
enum class Inlet { column, rain, none };
/// The paper gives the closure's term b both signs.
enum class ClosureSign { eq46, eq26f };
/// The true mean surface: the line of equal area, as in (34), or ⟨F⟩ = ½.
enum class LineKind { area, half };
/// The paper's Algorithm 1, which is by conjugate gradients, or our faster optimiser.
enum class Method { cg, gauss_newton };
/// The form of the shape derivative. The paper's boundary form is not derived for every closure.
enum class Gradient { boundary_if_derived, boundary, volume };
/// The inner product of the gradient, (A7). The paper's is that of L².
enum class MetricSpace { h2, h1, l2 };
enum class Domain { half, full };
/// A circle through the nearby pieces of the interface, or the paper's (10).
enum class CurvatureMethod { fitted_circle, eq10 };
enum class ViscosityMean { arithmetic, harmonic };
enum class WallCondition { no_slip, slip };

/// One row of numbers for each initial shape.
using Shapes = std::vector<std::vector<double>>;

/// What a solver takes just as the user gave it.
struct Parameters {
  // Sec. III: the box and the drops, in units of length_unit and velocity_unit.
  double width = 4;
  double height = 4;
  double depth = 2.5;    // of the pool at rest
  double radius = 0.25;  // r, of a drop
  double period = 3;     // T, from one drop to the next
  double speed = 1;      // V_d, of a drop as it enters
  /// Not in the paper: w, the half-width of a continuous stream that joins the drops.
  double stream_half_width = 0;

  // Table I, in SI.
  double liquid_density = 1000;
  double gas_density = 1;
  double liquid_viscosity = 1e-3;
  double gas_viscosity = 1e-5;
  double gravity = 9.81;
  double surface_tension = 0.7;  // γ
  double length_unit = 0.01;
  double velocity_unit = 1;
  double contact_angle = 90;  // in degrees, through the liquid

  // (26) and Sec. IV: the averaged problem.
  double eddy_viscosity = 0.05;  // stands in for the Reynolds stress
  ClosureSign closure_sign = ClosureSign::eq46;
  bool closure_shear = false;
  LineKind true_line = LineKind::area;

  // Sec. V: the optimiser.
  Method method = Method::cg;
  Gradient gradient = Gradient::boundary_if_derived;
  MetricSpace metric = MetricSpace::h2;
  std::optional<double> smoothing_length;  // a constant ℓ; without one, ℓ varies along the surface
  int triangles = 4000;
  Domain domain = Domain::half;
  double asymmetry = 0;
  double tolerance = 1e-12;  // on J/J₀
  int max_iterations = 400;
  int max_passes = 100;  // for a closure that needs its own solution

  // Sec. II: the unsteady problem.
  int cells = 100;      // across the width
  double spin_up = 10;  // the periods that the averages leave out
  double courant = 0.45;
  CurvatureMethod curvature = CurvatureMethod::fitted_circle;
  ViscosityMean viscosity_mean = ViscosityMean::arithmetic;
  double checkpoint_seconds = 30;

  // Not in the paper: a passive temperature, which is 1 in the drops and 0 beyond the walls.
  double thermal_diffusivity = 0;  // α; 0 means no temperature
  double wall_heat_transfer = 0;   // h: the side walls and the floor take the flux h times it

  // Other unsteady set-ups.
  bool drops = true;
  WallCondition side_walls = WallCondition::no_slip;
  WallCondition floor = WallCondition::no_slip;
  WallCondition lid = WallCondition::no_slip;
  double ripple_amplitude = 0;
  Shapes liquid_discs;
  Shapes gas_discs;
  double disc_stretch = 1;
  Shapes liquid_rectangles;
  Shapes gas_rectangles;
};

/// The parameters, and what follows from them unless the user gives it. That is decided once, in
/// io/case/resolve.cpp.
struct Problem : Parameters {
  Inlet inlet;
  double inlet_half_width;  // x of the lip, from which the column hangs; r for the paper's drops
  double flow_rate;         // Q, which is πr²/T for the paper's drops
  bool algorithm_1_alone;   // else Gauss-Newton takes over if Algorithm 1 stalls
  double end_time;
  double snapshot_interval;
  double ripple_wavelength;
};

/// Whether the steady surface hangs from the inlet, as in the paper.
inline bool has_column(const Problem& c) { return c.inlet == Inlet::column; }
/// Whether the unsteady run starts with discs or rectangles.
bool has_shapes(const Parameters& c);
/// Whether the liquid carries a temperature.
inline bool has_heat(const Parameters& c) { return c.thermal_diffusivity > 0; }
/// How many halves of the box the steady problem covers.
inline int halves(const Parameters& c) { return c.domain == Domain::full ? 2 : 1; }

struct Fluid {
  double density = 1;
  double viscosity = 1;  // dynamic
};

/// Table I in the scaled units, in which the liquid's density is 1.
struct Physics {
  Fluid liquid;
  Fluid gas;
  double gravity = 0;
  double surface_tension = 0;
  double contact_angle = std::numbers::pi / 2;

  [[nodiscard]] double density_jump() const { return liquid.density - gas.density; }
};

Physics scaled_physics(const Parameters& c);

/// The rows of cells that make them as nearly square as the box allows.
int cell_rows(const Parameters& c);

}  // namespace efs
