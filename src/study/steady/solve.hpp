// efs solve and efs check-gradient, for the program and the library alike.
#pragma once

#include "io/results/table.hpp"
#include "paper/6_results/gradient_check.hpp"
#include "study/request/request.hpp"
#include "study/steady/sensitivity.hpp"

namespace efs {

/// Warns of what the request sets in vain, given the closures that it uses.
void warn_of_idle_keys(const Request& request, const std::vector<std::string>& closures,
                       Workbench& bench);

/// The steady problem of a request for one case, with its warnings. Throws BadInput.
Setup requested_setup(const Request& request, Workbench& bench);

struct Solved {
  Setup setup;
  Result result{};
  Measures measures{};
  std::vector<Sensitivity> sensitivities{};
  Matrix measure_rates{};             // a row for each measure, and a column for each of those
  std::string sensitivity_failure{};  // why there are none, if some were asked for
};

/// It logs each iteration. Throws BadInput, before any work.
Solved solve_request(const Request& request, Workbench& bench);

/// A row for each node of the surface, with its sensitivities and the closure's fields.
Table surface_table(const Solved& solved);

/// A row for each field that the closure transports: what the liquid gains of it, and loses.
Table balance_table(const Result& result);

struct CheckedGradient {
  Setup setup;
  GradientCheck check;
  std::vector<FormGap> gaps;
  std::vector<std::string> failures{};  // none if the gradient has passed
};

/// Throws BadInput or Failure.
CheckedGradient check_request(const Request& request, Workbench& bench);

}  // namespace efs
