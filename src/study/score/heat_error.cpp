#include "study/score/heat_error.hpp"

#include "study/score/liquid_samples.hpp"

namespace efs {

TrueHeat::TrueHeat(const HeatSamples& samples) {
  constexpr double round_off = 1e-9;  // T lies between 0 and 1
  const LiquidSamples liquid(samples.points, samples.temperature.transpose(), samples.fraction);
  points = liquid.points;
  temperature = liquid.values.reshaped();
  areas = liquid.areas;
  const double mean = areas.dot(temperature) / areas.sum();
  spread = std::sqrt(areas.dot((temperature.array() - mean).square().matrix()) / areas.sum());
  if (!(spread > round_off))
    throw BadInput("the true T does not vary in the liquid, so it gives no scale for an error");
}

double TrueHeat::error_of(const Result& result) const {
  const NamedField* const T = steady_temperature(result);
  if (T == nullptr) return unknown;
  return std::sqrt(areas.dot((T->at(points) - temperature).cwiseAbs2()) / areas.sum()) / spread;
}

std::optional<TrueHeat> true_heat(const Statistics& statistics) try {
  const Averages mean(statistics);
  const FlowSamples at = flow_samples(mean);
  const Vector FT = in_right_half(mean.mean(Moment::FT), 1);
  return TrueHeat(
      {at.points, (at.fraction.array() > 0).select(FT.cwiseQuotient(at.fraction), 0), at.fraction});
} catch (const BadInput&) {
  return std::nullopt;
}

const NamedField* steady_temperature(const Result& result) {
  const auto T = std::ranges::find(result.fields, temperature_name, &NamedField::name);
  return T == result.fields.end() ? nullptr : &*T;
}

}  // namespace efs
