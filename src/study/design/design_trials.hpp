// Not in the paper: the steady solves of a design. Each starts from the best one so far.
#pragma once

#include "study/request/request.hpp"
#include "study/steady/sensitivity.hpp"

namespace efs {

/// A function of the steady solution, to be minimised.
using Objective = std::function<double(const Setup&, const Result&)>;

/// What is kept of each solve.
struct DesignRecord {
  Vector values;  // of the keys
  Measures measures{};
  double objective = unknown;
  std::string failure{};  // why these values cannot be used
};

struct DesignTrial : DesignRecord {
  Setup setup;
  Result result;
  Vector outputs;     // the measure of each goal, and then the objective if there is one
  Matrix jacobian{};  // of those by the keys, once it has been asked for
};

class DesignTrials {
 public:
  DesignTrials(Workbench& bench, const Request& request, Setup first, std::vector<NumericKey> keys,
               Objective objective);

  /// Null if there is no solution with these values; `history` then says why. Throws Interrupted.
  std::shared_ptr<DesignTrial> solve(const Vector& values);
  /// Throws Failure.
  const Matrix& jacobian(DesignTrial& trial);

  std::shared_ptr<DesignTrial> best;
  std::shared_ptr<DesignTrial> latest;  // of those that have a solution
  std::vector<DesignRecord> history;

 private:
  [[nodiscard]] Vector outputs(const Setup& c, const Result& result) const;

  Workbench& bench_;
  const Request& request_;
  Setup first_;
  std::vector<NumericKey> keys_;
  Objective objective_;
};

}  // namespace efs
