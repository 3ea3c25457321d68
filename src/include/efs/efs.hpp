// efs as a library. Public; see notes/closures.md.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "efs/closure.hpp"

namespace efs {

/// Keys of a case file, with their values as text: {{"triangles", "1000"}, {"method", "cg"}}.
/// A closure's own parameters go here too. The rest is the base case. Besides, "cache" names the
/// folder that is shared with the program, out/cache by default; an empty name keeps nothing.
/// "case" names a case file, over whose keys the settings win; the closure is always the one that
/// you pass. Each setting acts as the flag of that name does, or is refused. Where a flag may be
/// repeated, as for "goal" or "probe", put spaces between its values.
using Settings = std::map<std::string, std::string>;

struct SurfaceResult {
  bool converged = false;
  std::string failure;  ///< the cause, if it did not converge
  int iterations = 0;
  double cost_initial = 0;
  double cost_final = 0;
  double neck_half_width = 0;  ///< NaN under rain, as is its height
  double neck_height = 0;
  double wall_height = 0;
  /// Points (x, y) from the lip to the wall: the right curve, then with domain = full the left.
  /// Under rain there is one curve, from the axis or the left wall.
  std::vector<std::vector<std::array<double, 2>>> curves;
  int passes = 1;  ///< more if the closure needs its own solution
  /// For each key in the setting "sensitivity", such as "depth,period": the derivatives (dx, dy) of
  /// those points by that key. They are left out if there is no solution.
  std::map<std::string, std::vector<std::vector<std::array<double, 2>>>> sensitivities{};
  std::vector<std::string> warnings{};
  /// The steady flow at a point (x, y) of the box, in whichever phase is there. It is NaN outside
  /// the box, and if no flow was found. The pressure is as in flow.vtu.
  std::function<std::array<double, 2>(double x, double y)> velocity{};
  std::function<double(double x, double y)> pressure{};
  /// Each field that the closure transports, and the temperature "T", at a point (x, y) of the
  /// liquid. It goes on smoothly into the gas, where it has no meaning, and is NaN outside the box.
  std::map<std::string, std::function<double(double x, double y)>> fields{};
  std::map<std::string, FieldBalance> balances{};
  /// Such as "crater_depth" and "mean_T", and those of the setting "probe"; see notes/design.md.
  std::map<std::string, double> measures{};
  /// Their derivatives: by the key in "sensitivity", and then by the measure.
  std::map<std::string, std::map<std::string, double>> measure_sensitivities{};
};

/// Finds the effective surface with that closure. Throws BadInput.
SurfaceResult solve(const ClosureModel& closure, const Settings& settings = {});

/// The worst over the four perturbations of Fig. 8.
struct GradientResult {
  double decades = 0;       ///< of ε, over which |ϰ - 1| < 1e-2
  double best_error = 0;    ///< the least |ϰ - 1|
  double taylor_order = 0;  ///< the least; 2 if the gradient is right
  /// Whether the volume form passes and, where there is one, the boundary form agrees with it.
  bool passed = false;
};

/// The test (54) with that closure. Throws BadInput or Failure.
GradientResult check_gradient(const ClosureModel& closure, const Settings& settings = {});

struct ScoreResult {
  double mean_distance = 0;  ///< from the true lines
  double max_distance = 0;
  double flat_pool_distance = 0;  ///< the mean distance to beat
  std::map<std::string, double> case_distances;
  std::map<std::string, std::string> failures;  ///< the cause, for each case that has no surface
  std::vector<std::string> warnings{};
  /// The RMS of the steady velocity less the true one, over the RMS of the true one, in the liquid.
  /// It is the mean over the cases that have a true flow, and NaN if none has.
  double flow_error = 0;
  std::map<std::string, double> case_flow_errors{};
  /// The RMS of the steady temperature less the true one, over the spread of the true one. It is
  /// the mean over the cases that have a true temperature, and NaN if none has.
  double heat_error = 0;
};

/// As `efs score`; the setting "truth" names a folder of your own, or one of the sets "test",
/// "viscous" and "viscous-test". Throws BadInput.
ScoreResult score(const ClosureModel& closure, const Settings& settings = {});

struct FitResult {
  bool converged = false;
  std::map<std::string, double> values;
  std::map<std::string, double> standard_errors;
  double distance = 0;
  double left_out_distance = 0;  ///< NaN with one case
  std::vector<std::string> warnings;
  double flow_error = 0;  ///< as in ScoreResult
  double left_out_flow_error = 0;
};

/// As `efs fit`, with the settings "target" or "truth", and "flow-weight". Throws BadInput or
/// Failure.
FitResult fit(const ClosureModel& closure, const std::vector<std::string>& keys,
              const Settings& settings = {});

struct DesignResult {
  bool converged = false;  ///< whether each goal is met; if not, this is the nearest design
  std::string failure;     ///< and then the cause
  std::map<std::string, double> values;
  std::map<std::string, double> measures;
  SurfaceResult solution;  ///< with those values
  int solves = 0;
  std::vector<std::string> warnings{};
  /// Those of an unsteady run with these values, if the setting "against-run" is "true".
  std::map<std::string, double> true_measures{};
};

/// As `efs design`, with the settings "goal", "range", "minimise" and "maximise". In place of the
/// last two, `objective` may be any smooth function of the steady solution, which is then
/// minimised. efs differentiates it. Throws BadInput or Failure.
DesignResult design(const ClosureModel& closure, const std::vector<std::string>& keys,
                    const Settings& settings,
                    const std::function<double(const SurfaceResult&)>& objective = {});

/// The whole efs program, with your closures beside its own. Returns the exit status.
int run_program(int argc, const char* const* argv, const std::vector<ClosureModel>& closures = {});

}  // namespace efs
