// Not in the paper: a steady surface without a column. It runs from wall to wall, and the drops
// rain through it. With `inlet = none` not even that happens, and only the closure moves the fluid.
#pragma once

#include "mesh/curve.hpp"
#include "paper/3_model/problem.hpp"

namespace efs {

/// The drops' mean volume flux q(x), half an ellipse by (30). On the surface v·n = -q n_y.
struct Rain {
  double half_width = 1;
  double flow_rate = 0;

  /// ∫ q dx.
  [[nodiscard]] double flux(double from, double to) const;
};

/// The flow rate through the lid and the floor of the steady problem.
inline double steady_flow_rate(const Problem& c) {
  return c.inlet == Inlet::none ? 0 : c.flow_rate;
}

/// What crosses the steady surface of the case: nothing, if it has a column.
Rain rain_through_surface(const Problem& c);

/// The half-width of the stretch of the lid through which fluid enters the steady problem.
double lid_opening(const Problem& c);

/// The time that a drop takes to fall freely from the lid to the height y.
double falling_time(const Problem& c, double y);

/// The liquid that is falling from the lid to the level of the pool, on average.
double liquid_in_the_air(const Problem& c);

/// The initial guess: the pool at rest, without the liquid that is in the air. Throws BadInput.
Surface level_pool(const Problem& c);

}  // namespace efs
