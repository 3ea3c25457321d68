// Not in the paper: a passive temperature T, which only the liquid carries.
//
//   ∂(FT)/∂t + ∇·(FTv) = ∇·(αF∇T),   with the flux hT into the side walls and the floor
//
// T is 1 in the drops. The heat FT moves with the very fluxes that move F, so it is conserved to
// round-off. Each new T is a weighted mean of old ones, so it stays between 0 and 1.
#pragma once

#include "paper/2a_unsteady/state.hpp"

namespace efs {

/// Does nothing if the case has no heat.
class HeatTransport {
 public:
  HeatTransport(const Problem& c, const Grid& grid);

  /// Call once before each pair of sweeps.
  void begin(const State& state) { T_start_ = state.temperature; }
  /// Follows a sweep that took F from `F_before` to the state's, by `liquid_flux`.
  void sweep(const Axis& axis, const Field& liquid_flux, const Field& F_before, State& state);
  /// Conduction within the liquid and into the walls. Throws Failure if α is too large.
  void conduct(double dt, State& state);

 private:
  void fill_ghosts(Field& T) const;

  Grid grid_;
  double alpha_;
  std::array<double, 2> wall_share_;  // on the side walls and on the floor; see heat.cpp
  bool has_drops_;
  Field cooling_;  // the share of its heat that a cell gives to the walls in unit time
  Field T_start_, slope_, face_T_, next_;
  FaceField conductance_;
};

/// Gives the state its temperature at t = 0: 1 in the liquid discs, and `lumped_pool`'s elsewhere.
void add_first_temperature(const Problem& c, State& state);

/// ∫ FT over the box.
double heat_content(const Grid& grid, const State& state);

/// The heat that is conducted out in unit time. What the drain carries off is not part of it.
struct WallHeat {
  double floor;
  double walls;  // both together
};
/// From FT in the cells. It is linear, so ⟨FT⟩ gives exactly the mean fluxes.
WallHeat wall_heat(const Parameters& c, const Grid& grid, const Eigen::ArrayXXd& FT);

/// The lumped-capacitance model of the pool, dT/dt = (Q/V)(1 - T) - λT. V is its volume, and λ is
/// the rate at which it would cool if it were solid.
struct LumpedPool {
  double temperature;    // in the steady state
  double time_constant;  // 1/(Q/V + λ)
};
LumpedPool lumped_pool(const Problem& c);

}  // namespace efs
