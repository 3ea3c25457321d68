#include "figures/figures.hpp"
#include "paper/4_closure/pulse_model.hpp"

namespace efs {

Figure figure_4(Workbench& /*bench*/, const Setup& c) {
  const DropTrain drops = drops_of(c);
  const double r0 = sharp_half_width(drops);

  Panel mean{"(a) The mean and the sharp indicator",
             {"x", Units(c).length},
             {"indicator", no_unit, Interval{-0.05, 1.15}}};
  const Vector x = Vector::LinSpaced(1201, -1.2 * c->radius, 1.2 * c->radius);
  const Vector average = x.unaryExpr([&](double at) { return mean_indicator(drops, at); });
  const Vector sharp = x.unaryExpr([&](double at) { return sharp_indicator(drops, at); });
  mean.line(x, average, series_stroke(0), "time average ⟨F⟩, (30)").name = "⟨F⟩, (30)";
  mean.line(x, sharp, series_stroke(1), "sharp column F̃, (33)").name = "F̃, (33)";
  mean.notes = {{{0, 1.05}, "r_{0} = " + short_text(r0, 3)}, {{1.05 * c->radius, 0.05}, "r"}};

  // Each pulse train is drawn on a base line of its own, with its own ticks for F.
  Panel pulses{"(b) The pulses at four distances from the axis",
               {"t/T", no_unit, Interval{-0.1, 1.4}},
               {"F(t, x)", no_unit, Interval{-0.05, 1.2}}};
  const double pulse_height = 0.2;
  const Vector t = Vector::LinSpaced(1501, -0.1, 1.4);
  for (const double share : {0.0, 0.3, 0.6, 0.9}) {
    const Vector F = t.unaryExpr(
        [&](double at) { return pulse_indicator(drops, (at + 1) * c->period, share * c->radius); });
    pulses.line(t, share + pulse_height * F.array(), series_stroke(0), "");
    pulses.y.ticks.insert(pulses.y.ticks.end(), {{share, "0"}, {share + pulse_height, "1"}});
    const std::string name = "x/r = " + short_text(share);
    pulses.notes.push_back({{0.6, share + 0.03}, name});
    pulses.layers.push_back({.paths = {zipped(t, F)}, .name = name});  // for the CSV file only
  }
  pulses.lines({}, series_stroke(0), "F of (29): 1 in liquid, 0 in gas");
  return {
      {"The pulse model for " + drop_parameters(c), {mean, pulses}},
      "In (a), the sharp column of half-width r₀ holds as much liquid as ⟨F⟩. In (b), a point sees "
      "liquid for a shorter time the farther it is from the axis.",
      {{"r0", r0}}};
}

}  // namespace efs
