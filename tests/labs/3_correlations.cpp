// Lab 3: the pulse model's correlations, against time averages at a point that a disc falls past.
#include "labs.hpp"
#include "paper/4_closure/pulse_model.hpp"

namespace efs::labs {
namespace {

void check_pulses(const DropTrain& drops, double sharp, const std::string& where) {
  constexpr int instants = 100000;
  constexpr double tolerance = 1e-3;  // the instants give φ to 1e-5
  const Vector xs = drops.radius * Vector::LinSpaced(6, 0, 1.1);
  const Eigen::ArrayXd y =
      drops.speed * drops.period * Eigen::ArrayXd::LinSpaced(instants, -0.5, 0.5);
  Matrix yours(6, 2), exact(6, 2), whole_v(6, 2), about_mean(6, 2), without_sharp(6, 2);
  for (int k = 0; k < 6; ++k) {
    const Eigen::ArrayXd F = (y * y + square(xs[k]) < square(drops.radius)).cast<double>();
    const auto products = [&](double F_base, double v_base) {
      const Eigen::ArrayXd v = drops.speed * F - v_base;
      return Point(((F - F_base) * v).mean(), ((F - F_base) * v * v).mean());
    };
    const PulseCorrelations given = pulse_correlations(drops, xs[k], sharp);
    const double mean_v = drops.speed * F.mean();
    yours.row(k) = Point(given.Fv, given.Fvv);
    exact.row(k) = products(sharp, mean_v);
    whole_v.row(k) = products(sharp, 0);
    about_mean.row(k) = products(F.mean(), mean_v);
    without_sharp.row(k) = products(0, mean_v);
  }
  for (int k = 0; k < 2; ++k) {
    const std::string what = (k == 0 ? "⟨F′v′⟩ " : "⟨F′v′v′⟩ ") + where;
    compare(what, yours.col(k), exact.col(k), tolerance,
            {{whole_v.col(k), "it has v in place of v′ = v − ⟨v⟩."},
             {about_mean.col(k), "it has F′ = F − ⟨F⟩, but (36) takes F′ = F − sharp."},
             {without_sharp.col(k), "it has F in place of F′ = F − sharp."}});
    praise(what);
  }
}

}  // namespace

void check_correlations() {
  check_pulses({.radius = 0.25, .period = 1.5, .speed = 1}, 0, "outside the column (sharp = 0)");
  check_pulses({.radius = 0.25, .period = 1.5, .speed = 1}, 1, "inside the column (sharp = 1)");
  check_pulses({.radius = 0.4, .period = 0.7, .speed = 2}, 1, "at the speed V_d = 2");
}

Report draw_closure() {
  const Case c = small_case();
  const DropTrain drops{.radius = c.radius, .period = c.period, .speed = c.speed};
  Panel across{"Across the train of drops",
               {"x", Units(c).length},
               {"correlation, in the scaled units", no_unit}};
  const Vector x = Vector::LinSpaced(601, -1.2 * c.radius, 1.2 * c.radius);
  const auto at = [&](double x_k) {
    return pulse_correlations(drops, x_k, sharp_indicator(drops, x_k));
  };
  across.line(x, x.unaryExpr([&](double x_k) { return at(x_k).Fv; }), series_stroke(0), "⟨F′v′⟩");
  across.line(x, x.unaryExpr([&](double x_k) { return at(x_k).Fvv; }), series_stroke(1),
              "⟨F′v′v′⟩");
  Panel surface = surface_panel(c, converged_surface(c));
  Case without = c;
  without.closure = "none";
  surface.lines(both_sides(converged_surface(without).surface), style_of("none"),
                "without a closure");
  return {{}, {across, surface}};
}

}  // namespace efs::labs
