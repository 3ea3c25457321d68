// Not in the paper: the true a and b, as `efs budget` measures them in the unsteady run's wave
// layer; see paper/2b_averaging/beyond/wave_layer.hpp. Nothing is fitted. But it is no prediction:
// its shear is the measured mean stress under that layer.
#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel data_layer() {
  const auto make = [](const ClosureInput& in) {
    const MeanLayer& layer = in.mean.layer;
    layer.load({});  // a flow with a column, or with no waves, is refused here, before any solve
    const double flux = in.parameters.at("layer-flux");
    const double shear = in.parameters.at("layer-shear");
    return Closure{
        // What the layer gains, dq/ds, leaves the liquid, whose normal velocity is -a/2 by (26g).
        .a = [=](Vec x, Vec n) { return -2 * flux * layer.flux_slope(x) * n.y; },
        .traction =
            [=](const SurfacePoint& p) {
              return -layer.load(p.x) * p.n + shear * layer.shear(p.x) * p.t;
            },
        .warning = in.eddy_viscosity > 0 ? "the measured shear is a molecular stress, so with an "
                                           "eddy-viscosity the flow will miss the true one"
                                         : ""};
  };
  return {.name = "data-layer",
          .summary = "the load, the shear and the flux of the unsteady run's wave layer",
          .parameters = {{"layer-flux", 1, "the weight of the measured flux; 0 gives a = 0"},
                         {"layer-shear", 1,
                          "the weight of the measured shear; 0 drops it, as in (49)"}},
          .needs_statistics = true,
          .make = make,
          .rain = true};
}

}  // namespace efs::closures
