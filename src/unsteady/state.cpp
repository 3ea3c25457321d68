#include "unsteady/state.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "numerics/disc_area.hpp"
#include "unsteady/momentum_advection.hpp"
#include "unsteady/plic.hpp"

namespace efs {
namespace {

/// The area of a shape within a rectangle.
using Coverage = std::function<double(Interval x, Interval y)>;

double overlap(Interval a, Interval b) {
  return std::max(0.0, std::min(a.high, b.high) - std::max(a.low, b.low));
}

Coverage pool(const Case& c) {
  return [&c](Interval x, Interval y) {
    const int slices = c.ripple_amplitude == 0 ? 1 : 64;
    const double dx = (x.high - x.low) / slices;
    double area = 0;
    for (int n = 0; n < slices; ++n) {
      const double phase = 2 * pi * (x.low + (n + 0.5) * dx) / ripple_wavelength(c);
      area += dx * overlap(y, {0, c.depth + c.ripple_amplitude * std::cos(phase)});
    }
    return area;
  };
}

/// A row (x, y, radius, ...), stretched along x and squeezed along y at constant area.
Coverage disc(const std::vector<double>& row, double stretch) {
  return [row, stretch](Interval x, Interval y) {
    return disc_area_within(row[2], {(x.low - row[0]) / stretch, (x.high - row[0]) / stretch},
                            {(y.low - row[1]) * stretch, (y.high - row[1]) * stretch});
  };
}

/// A row (left, bottom, right, top, ...).
Coverage rectangle(const std::vector<double>& row) {
  return [row](Interval x, Interval y) {
    return overlap(x, {row[0], row[2]}) * overlap(y, {row[1], row[3]});
  };
}

Field fractions(const Grid& g, const Coverage& coverage) {
  Field share = g.zeros();
  for (int j = 0; j < g.ny; ++j) {
    for (int i = 0; i < g.nx; ++i) {
      const double f = coverage({g.x(i), g.x(i + 1)}, {g.y(j), g.y(j + 1)}) / (g.hx * g.hy);
      share[g.at(i, j)] = f < 1e-12 ? 0 : f > 1 - 1e-12 ? 1 : f;
    }
  }
  return share;
}

}  // namespace

Grid case_grid(const Case& c) {
  return {c.cells, cell_rows(c), c.width / c.cells, c.height / cell_rows(c)};
}

State initial_state(const Case& c) {
  const Grid grid = case_grid(c);
  const Physics physics = scaled_physics(c);
  State state{.F = fractions(grid, pool(c)),
              .pressure = grid.zeros(),
              .velocity = {grid.zeros(), grid.zeros()}};

  // Each shape adds its momentum; the last two numbers of its row are its velocity.
  const auto add = [&](const Coverage& shape, const std::vector<double>& row, bool liquid) {
    const Field share = fractions(grid, shape);
    state.F = (state.F + (liquid ? 1 : -1) * share).max(0).min(1);
    const double density = (liquid ? physics.liquid : physics.gas).density;
    for (const Axis& axis : grid.axes()) {
      const double momentum = density * row[row.size() - 2 + axis.index];
      grid.for_each(grid.inner_faces(axis), [&](int k) {
        state.velocity[axis.index][k] += momentum * (share[k] + share[k - axis.along]) / 2;
      });
    }
  };
  for (const auto& row : c.liquid_discs) add(disc(row, c.disc_stretch), row, true);
  for (const auto& row : c.liquid_rectangles) add(rectangle(row), row, true);
  for (const auto& row : c.gas_discs) add(disc(row, c.disc_stretch), row, false);
  for (const auto& row : c.gas_rectangles) add(rectangle(row), row, false);

  for (const Axis& axis : grid.axes()) {
    grid.for_each(grid.inner_faces(axis), [&](int k) {
      const double F = (state.F[k] + state.F[k - axis.along]) / 2;
      state.velocity[axis.index][k] /= mixture(F, physics.liquid.density, physics.gas.density);
    });
  }
  state.initial_volume = grid.interior(state.F).sum() * grid.hx * grid.hy;
  return state;
}

}  // namespace efs
