// Removes the divergence that the pressure solver leaves. Volume is then conserved to round-off,
// whatever the solver's tolerance. The changes of the velocity are of the order of that tolerance.
// It is a member of Projection, since a student's copy of lab 2 may call it as one.
#include "paper/2a_unsteady/projection.hpp"

namespace efs {

void Projection::remove_leftover_divergence(FaceField& velocity) {
  const Grid& g = grid_;
  Field& u = velocity[0];
  Field& v = velocity[1];
  // Shift u on each vertical grid line by a constant, until each column of cells balances.
  auto shift = image_.head(g.nx + 1);
  shift.setZero();
  for (int j = 0; j < g.ny; ++j) shift -= u.segment(g.at(0, j), g.nx + 1);
  double crossing = 0;
  for (int i = 1; i < g.nx; ++i) {
    crossing += (v[g.at(i - 1, 0)] - v[g.at(i - 1, g.ny)]) * g.hx / g.hy;
    shift[i] += crossing;
  }
  // Then integrate (1b) upwards for v.
  for (int j = 0; j < g.ny; ++j) {
    const int k = g.at(0, j);
    u.segment(k, g.nx + 1) += shift * (1.0 / g.ny);
    if (j + 1 == g.ny) break;
    v.segment(k + g.stride(), g.nx) =
        v.segment(k, g.nx) - g.hy / g.hx * (u.segment(k + 1, g.nx) - u.segment(k, g.nx));
  }
  shift.setZero();
}

}  // namespace efs
