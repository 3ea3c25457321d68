// What a benchmark or a lab reports: numbers beside their references, and pictures.
#pragma once

#include "io/plot/plot.hpp"

namespace efs {

struct Check {
  std::string quantity;
  double ours;
  double reference;
  double tolerance;  // on their difference; infinite for a value that is only shown
  std::string source;

  [[nodiscard]] bool is_only_shown() const { return std::isinf(tolerance); }
  [[nodiscard]] bool passed() const { return std::abs(ours - reference) <= tolerance; }
};

struct Report {
  std::vector<Check> checks{};
  std::vector<Panel> panels{};
};

}  // namespace efs
