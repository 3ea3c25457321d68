// Not in the paper: walls that the interface meets at an angle other than 90°.
#pragma once

#include "paper/2a_unsteady/grid.hpp"

namespace efs {

/// A wall, as the row of cells along it.
struct Wall {
  int first_cell;
  int cells;
  Axis axis;   // along the wall
  int inward;  // from a cell to the next one away from the wall
};

/// Fills the ghost cells behind the wall so that the interface goes on into them at the angle θ,
/// measured through the liquid. They hold the mirror image, in which the liquid's edge at the
/// distance y from the wall has moved out by 2 y cot θ.
void fill_behind(const Wall& wall, double theta, int layers, Field& F);

}  // namespace efs
