// Not in the paper: the error of a steady temperature T against the true mean one, ⟨FT⟩/⟨F⟩.
//
//   heat error = RMS of (T - true T) / standard deviation of the true T,   where ⟨F⟩ > 0.9
//
// A pool at one temperature has the error 1 at best.
#pragma once

#include "io/tables/field_tables.hpp"
#include "study/steady/result.hpp"

namespace efs {

/// The true temperature of the liquid, folded into the right half of the box.
struct TrueHeat {
  /// Throws BadInput if it is the same everywhere.
  explicit TrueHeat(const HeatSamples& samples);

  /// NaN if the result has no temperature.
  [[nodiscard]] double error_of(const Result& result) const;

  Points points;
  Vector temperature;
  Vector areas;
  double spread;  // the standard deviation
};

/// The temperature of a run with heat; nothing if no liquid has one.
std::optional<TrueHeat> true_heat(const Statistics& statistics);

/// The passive temperature among the result's fields, or null.
const NamedField* steady_temperature(const Result& result);

}  // namespace efs
