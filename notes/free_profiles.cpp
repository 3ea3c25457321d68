// A closure whose load, shear and flux are free Fourier series in x. Fitted to one true case, it
// shows the best that a closure with these terms can do there. Copy it to src/closure/models.
#include <numbers>

#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel free_profiles() {
  constexpr int modes = 8;
  const auto key = [](const std::string& term, int n) { return term + "-" + std::to_string(n); };
  const auto make = [key](const ClosureInput& in) {
    const double k = 2 * std::numbers::pi / in.width;
    // Σ c_n cos(nkx - phase): a cosine series for an even term, and a sine series for an odd one.
    const auto series = [&](const std::string& term, double phase) {
      std::vector<double> c(modes + 1);
      for (int n = 1; n <= modes; ++n) c[n] = in.parameters.at(key(term, n));
      return [=](const Real& x) {
        Real sum = 0;
        for (int n = 1; n <= modes; ++n) sum += c[n] * cos(n * k * x - phase);
        return in.flow_rate * sum;
      };
    };
    const auto load = series("load", 0);
    const auto shear = series("shear", std::numbers::pi / 2);
    const auto flux_slope = series("flux", 0);  // dq/dx, whose mean is 0: no liquid is lost
    return Closure{
        .a = [=](Vec x, Vec n) { return -2 * flux_slope(x.x) * n.y; },
        .traction = [=](const SurfacePoint& p) { return shear(p.x.x) * p.t - load(p.x.x) * p.n; }};
  };
  ClosureModel model{.name = "free-profiles", .make = make, .rain = true};
  for (const char* term : {"load", "shear", "flux"}) {
    for (int n = 1; n <= modes; ++n) model.parameters.push_back({key(term, n), 0, "over Q"});
  }
  return model;
}

}  // namespace efs::closures
