#include "io/plot/scale.hpp"

namespace efs {
namespace {

constexpr int fewest_ticks = 3;
constexpr double tick_spacing = 48;  // in pixels, if that leaves enough ticks

}  // namespace

std::string tick_text(double value) {
  return (value < 0 ? "−" : "") + short_text(std::abs(value), 6);
}

double round_up(double value) {
  const double power = std::pow(10.0, std::floor(std::log10(value)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= value * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

Scale::Scale(const PlotAxis& axis, const std::vector<double>& data, double pixels)
    : logarithmic_(axis.logarithmic), limits_{infinity, -infinity}, given_ticks_(axis.ticks) {
  for (const double value : axis.limits ? std::vector{axis.limits->low, axis.limits->high} : data) {
    const double shown = logarithmic_ ? std::log10(value) : value;
    if (std::isfinite(shown)) limits_ = widened(limits_, shown);
  }
  if (limits_.low > limits_.high) limits_ = {0, 1};
  if (limits_.high - limits_.low <= 1e-9 * std::abs(limits_.high) + 1e-100) {
    const double margin = limits_.high == 0 ? 1 : std::abs(limits_.high) / 10;
    limits_ = {limits_.low - margin, limits_.high + margin};
  }
  const double span = limits_.high - limits_.low;
  step_ = round_up(span / std::max(pixels / tick_spacing, 2.0));
  if (logarithmic_) {
    // A margin keeps the data off the frame, and a whole decade holds enough ticks.
    const double margin = std::max(axis.limits ? 0 : span / 16, (1 - span) / 2);
    limits_ = {limits_.low - margin, limits_.high + margin};
    step_ = std::max(step_, 1.0);
  } else if (!axis.limits) {
    limits_ = {std::floor(limits_.low / step_ + 1e-6) * step_,
               std::ceil(limits_.high / step_ - 1e-6) * step_};
  }
  // Two smaller steps are enough: they divide the step by four at least.
  for (int k = 0; k < 2 && count(even_ticks()) < fewest_ticks; ++k) {
    step_ = std::max(round_up(step_ / 2.5), logarithmic_ ? 1.0 : 0.0);
  }
}

double Scale::fraction(double value) const {
  return ((logarithmic_ ? std::log10(value) : value) - limits_.low) / (limits_.high - limits_.low);
}

std::vector<Tick> Scale::even_ticks() const {
  std::vector<Tick> all;
  const double first = std::ceil(limits_.low / step_ - 1e-6);
  for (int k = 0; k < 100 && (first + k) * step_ <= limits_.high + 1e-6 * step_; ++k) {
    const double at = (first + k) * step_;
    all.push_back(logarithmic_ ? Tick{std::pow(10.0, at), "10^{" + tick_text(at) + "}"}
                               : Tick{at, tick_text(at)});
  }
  return all;
}

std::vector<Tick> Scale::ticks() const {
  if (!given_ticks_.empty()) return given_ticks_;
  if (count(even_ticks()) >= fewest_ticks) return even_ticks();
  std::vector<Tick> all;  // too few powers of ten: use 1, 2 and 5 times each
  for (int k = 0; k < 12; ++k) {
    const double value =
        std::array{1, 2, 5}[k % 3] * std::pow(10.0, std::floor(limits_.low) + std::floor(k / 3.0));
    if (std::abs(fraction(value) - 0.5) < 0.501) all.push_back({value, tick_text(value)});
  }
  return all;
}

}  // namespace efs
