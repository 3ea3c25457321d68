// Several effective surfaces side by side: efs compare, efs sweep and Fig. 10.
#pragma once

#include "io/results/table.hpp"
#include "study/request/request.hpp"
#include "study/score/heat_error.hpp"
#include "study/steady/workbench.hpp"

namespace efs {

struct Variant {
  std::string label;  // for a legend
  Setup setup;
  Result result{};
  double flow_error = unknown;  // once it has been held against the unsteady run
  double heat_error = unknown;
};

struct Comparison {
  std::vector<Variant> variants;
  Table table{};
  std::vector<std::string> failures{};
  std::optional<Curve> truth{};    // the true mean surface, if it was asked for and not interrupted
  std::optional<TrueHeat> heat{};  // the true temperature, likewise, if the case has one

  [[nodiscard]] std::vector<Surface> surfaces() const;
};

/// Solves each variant.
Comparison compare_variants(Workbench& bench, std::vector<Variant> variants);

/// The case with each of those closures, held against its unsteady run. The true temperature is
/// the mean-heat.csv beside its statistics or beside `case_file`, if that is of the same flow, and
/// else that of the run. Throws BadInput before any work.
Comparison compare_closures(Workbench& bench, const Case& c, const std::vector<std::string>& names,
                            const Path& case_file = {});

/// The request's case with each value of the key. Throws BadInput before any work.
Comparison sweep_request(const Request& request, const std::string& key,
                         const std::vector<std::string>& values, bool against_run,
                         Workbench& bench);

/// The standard error of the position of a data closure's surface, by the jackknife: the largest
/// along the surface.
double surface_sampling_error(Workbench& bench, const Setup& c);

/// A closure's b along a curve in still fluid, and its standard error by the jackknife.
std::pair<Points, Points> b_with_errors(Workbench& bench, const Setup& c, const Curve& curve);

}  // namespace efs
