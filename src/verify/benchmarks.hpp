// Runs against exact solutions and published values: `efs verify`. notes/verification.md has the
// set-ups and the sources.
#pragma once

#include "io/case/resolve.hpp"
#include "io/plot/pictures.hpp"
#include "paper/2a_unsteady/beyond/diagnostics.hpp"
#include "paper/5b_optimiser/find_surface.hpp"
#include "verify/report.hpp"
#include "verify/reversed_vortex.hpp"

namespace efs {

/// A quick run is coarser or shorter, with tolerances to suit.
struct Benchmark {
  std::string name;
  std::string title;
  std::function<Report(bool quick)> run;
};

/// The longest first.
std::vector<Benchmark> benchmarks();

/// The case in cases/NAME.toml.
Case benchmark_case(const std::string& name);

/// One number after each step of an unsteady run, and the state in which the run ends.
struct Series {
  Vector times;
  Vector values;
  State last;

  /// The angular frequency, from the crossings of zero; 0 if there are too few.
  [[nodiscard]] double frequency() const;
};
Series measure_run(const Case& c, const std::function<double(const Grid&, const State&)>& measure);
inline Series measure_run(const Case& c, double Diagnostics::*quantity) {
  const Problem problem = resolved(c);
  return measure_run(
      c, [&](const Grid&, const State& state) { return diagnose(problem, state).*quantity; });
}

/// The right curve of the steady surface. Throws Failure if the search does not converge.
Curve steady_curve(const ShapeProblem& problem);

Report drop_train(bool quick);
Report resting_drops(bool quick);
Report gravity_wave(bool quick);
Report wave_surface(bool quick);
Report stream_surface(bool quick);
Report stream_heat(bool quick);
Report unsteady_heat(bool quick);
Report sinking_disc(bool quick);
Report sessile_drop(bool quick);
Report rising_bubble(bool quick);
Report drop_impact(bool quick);
Report capillary_wave(bool quick);
Report static_drop(bool quick);
Report oscillating_drop(bool quick);
Report kovasznay_flow(bool quick);
Report transport_equation(bool quick);
Report thermocapillary_slot(bool quick);
Report two_layers(bool quick);
Report normal_jump(bool quick);
Report lid_driven_cavity(bool quick);
Report heated_cavity(bool quick);
Report still_meniscus(bool quick);
Report pressed_pool(bool quick);

/// The unit square under a lid that moves to the right; the lid's two ends are at rest.
FlowProblem cavity_problem(double reynolds);

/// Prosperetti's amplitude over the initial one, for the ripple of the case, at each time.
Vector prosperetti_amplitude(const Problem& c, const Vector& times);

inline Vector as_vector(const std::vector<double>& values) {
  return Vector::Map(values.data(), count(values));
}

/// Symbols with no line between them.
inline Stroke only_markers(int k) {
  Stroke stroke = with_markers(k);
  stroke.width = 0;
  return stroke;
}

}  // namespace efs
