// Sec. III and Table I: the parameters of the model problem, and those of our solvers.
//
// A Case holds them all, and its defaults are the base case (notes/base-case.md). Each member is
// also a key of a case file and a flag, and notes/keys.md says what it means. The solvers work in
// scaled units, in which length-unit, velocity-unit and the liquid's density are all 1.
#pragma once

#include <map>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

namespace efs {

/// A number that follows from the other parameters unless it is given.
using Automatic = std::optional<double>;

/// One row of numbers for each initial shape.
using Shapes = std::vector<std::vector<double>>;

struct Case {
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
  std::string inlet = "auto";
  Automatic inlet_half_width;
  Automatic flow_rate;  // Q = πr²/T
  std::string closure = "algebraic";
  std::string closure_sign = "eq46";
  bool closure_shear = false;
  std::string statistics;
  std::string true_line = "area";
  std::string columns;     // of a table that is read, if its header does not name them as efs does
  std::string table_unit;  // of the lengths in it
  std::map<std::string, double> closure_parameters;

  // Sec. V: the optimiser.
  std::string method = "cg";
  std::string gradient = "auto";
  std::string metric = "h2";
  Automatic smoothing_length;  // ℓ, of the Sobolev gradient
  int triangles = 4000;
  std::string domain = "half";
  double asymmetry = 0;
  double tolerance = 1e-12;  // on J/J₀
  int max_iterations = 400;

  // Sec. II: the unsteady problem.
  int cells = 100;  // across the width
  double periods = 200;
  Automatic end_time;
  double spin_up = 10;  // the periods that the averages leave out
  double courant = 0.45;
  std::string curvature = "circle";
  std::string viscosity_mean = "arithmetic";
  Automatic snapshot_interval;
  double checkpoint_seconds = 30;
  Automatic fig3_period;

  // Other unsteady set-ups.
  bool drops = true;
  std::string side_walls = "no-slip";
  std::string floor = "no-slip";
  std::string lid = "no-slip";
  double ripple_amplitude = 0;
  Automatic ripple_wavelength;
  Shapes liquid_discs;
  Shapes gas_discs;
  double disc_stretch = 1;
  Shapes liquid_rectangles;
  Shapes gas_rectangles;
};

/// The automatic parameters, as given or else as they follow.
double inlet_half_width(const Case& c);
double flow_rate(const Case& c);
double end_time(const Case& c);
double snapshot_interval(const Case& c);
double ripple_wavelength(const Case& c);

/// Whether the steady surface hangs from the inlet, as in the paper. If not, see beyond/.
inline bool has_column(const Case& c) { return c.inlet != "rain" && c.inlet != "none"; }
/// Whether the unsteady run starts with discs or rectangles.
bool has_shapes(const Case& c);
/// How many halves of the box the steady problem covers.
inline int halves(const Case& c) { return c.domain == "full" ? 2 : 1; }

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

Physics scaled_physics(const Case& c);

/// The rows of cells that make them as nearly square as the box allows.
int cell_rows(const Case& c);

}  // namespace efs
