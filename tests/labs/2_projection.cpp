// Lab 2: the projection must split v = curl ψ + Δt/ρ ∇p into its two known parts.
#include "labs.hpp"
#include "paper/2a_unsteady/projection.hpp"

namespace efs::labs {
namespace {

/// In the unit square. The cells are not square, and ρ varies, so that no mix-up can hide.
struct Splitting {
  static constexpr double dt = 0.2;
  Grid grid;
  FaceField inverse_density, start, solenoidal;
  Field pressure;

  explicit Splitting(int n) : grid{n, 3 * n / 2, 1.0 / n, 2.0 / (3 * n)}, pressure(grid.zeros()) {
    inverse_density = start = solenoidal = {grid.zeros(), grid.zeros()};
    const auto centre = [&](int k) {
      const auto [i, j] = grid.cell(k);
      return Point((i + 0.5) * grid.hx, (j + 0.5) * grid.hy);
    };
    grid.for_each(grid.cells(), [&](int k) { pressure[k] = cos(pi * centre(k).array()).prod(); });
    for (const Axis& axis : grid.axes()) {
      const int d = axis.index;
      grid.for_each(grid.inner_faces(axis), [&](int k) {
        const Point x = centre(k) - axis.h / 2 * Point::Unit(d);
        const double wave = std::sin(pi * x[d]) * std::cos(pi * x[1 - d]);
        inverse_density[d][k] = 1 / (1 + 3 * x.x() + x.y());
        solenoidal[d][k] = d == 0 ? wave : -wave;
        start[d][k] = solenoidal[d][k] - dt * inverse_density[d][k] * pi * wave;
      });
    }
  }

  /// The values in the cells, less their mean.
  [[nodiscard]] Vector centred(const Field& p) const {
    const Eigen::ArrayXXd values = grid.interior(p) - grid.interior(p).mean();
    return values.reshaped();
  }

  [[nodiscard]] double largest_divergence(const FaceField& w) const {
    return ((grid.interior(w[0], 1) - grid.interior(w[0])) / grid.hx +
            (grid.interior(w[1], grid.stride()) - grid.interior(w[1])) / grid.hy)
        .abs()
        .maxCoeff();
  }

  /// Whether p solves the Poisson equation for a divergence whose differences span two cells.
  [[nodiscard]] bool has_wide_divergence(const Field& p) const {
    FaceField conductance;
    Field wide = grid.zeros();
    for (const Axis& axis : grid.axes()) {
      const Field& u = start[axis.index];
      conductance[axis.index] = dt / square(axis.h) * inverse_density[axis.index];
      grid.for_each(grid.cells(), [&](int k) {
        wide[k] += (u[k + axis.along] - u[k - axis.along]) / (2 * axis.h);
      });
    }
    Field solved_for = grid.zeros();
    grid.for_each(grid.cells(),
                  [&](int k) { solved_for[k] = -outflow(conductance, p, k, grid.stride()); });
    return centred(solved_for).isApprox(centred(wide), 1e-6);
  }
};

/// The largest error of the velocity on n cells. Throws a Mistake if anything else is off.
double splitting_error(int n, bool used_before) {
  const Splitting exact(n);
  const Grid& grid = exact.grid;
  Projection projection(grid);
  Field pressure = grid.zeros();
  FaceField velocity;
  int iterations = 0;
  for (int call = 0; call < (used_before ? 2 : 1); ++call) {
    velocity = exact.start;
    iterations +=
        projection.chorin_step(exact.inverse_density, Splitting::dt, 1e-9, pressure, velocity);
  }
  const std::string when = used_before ? "in a second call, " : "";
  if (pressure.size() == grid.size() && exact.has_wide_divergence(pressure)) {
    throw Mistake{
        "the divergence has (u[k + 1] − u[k − 1])/2h, which belongs to face k. The centre of cell "
        "k lies midway between its own two faces, k and k + axis.along, which are h apart."};
  }
  constexpr double coarse_error = 0.02;  // over five times that of the differences on 16 cells
  const Vector p = exact.centred(exact.pressure);
  std::vector<Trap> traps;
  if (used_before) traps.push_back({2 * p, "divergence_ still holds the last call's values."});
  compare(when + "the pressure", exact.centred(pressure), p, coarse_error, traps);
  if (iterations <= 0) throw Mistake{"return the number of iterations that solve_poisson gives."};

  double error = 0;
  for (const Axis& axis : grid.axes()) {
    const int d = axis.index;
    Field on_walls = velocity[d];
    grid.for_each(grid.inner_faces(axis), [&](int k) { on_walls[k] = 0; });
    if ((on_walls != 0).any()) {
      throw Mistake{"fluid crosses a wall. Correct the velocity on the inner faces only."};
    }
    const Vector correction = exact.solenoidal[d] - exact.start[d];
    const Vector weightless =
        (exact.start[d] != 0).select(correction.array() / exact.inverse_density[d], 0);
    Vector shifted = Vector::Zero(correction.size());
    Vector wide = shifted;
    grid.for_each(grid.inner_faces(axis), [&](int k) {
      const double slope = (pressure[k + axis.along] - pressure[k]) / axis.h;
      const double wide_slope =
          (pressure[k + axis.along] - pressure[k - axis.along]) / (2 * axis.h);
      shifted[k] = -Splitting::dt * exact.inverse_density[d][k] * slope;
      wide[k] = -Splitting::dt * exact.inverse_density[d][k] * wide_slope;
    });
    compare(when + "the correction of " + (d == 0 ? "u" : "v"), velocity[d] - exact.start[d],
            correction, coarse_error,
            {{weightless, "it lacks the factor 1/ρ."},
             {shifted, "face k lies between the cells k − axis.along and k."},
             {wide,
              "it has (p[k + 1] − p[k − 1])/2h, which belongs to the centre of cell k. Face k lies "
              "midway between the cells k − axis.along and k, which are h apart."}});
    error = std::max(error, (velocity[d] - exact.solenoidal[d]).abs().maxCoeff());
  }
  const double left = exact.largest_divergence(velocity);
  if (left > 1e-7) {
    throw Mistake{when + "a divergence of " + short_text(left, 2) +
                  " is left, so cells would gain or lose volume. Take each difference across one "
                  "cell or one face."};
  }
  return error;
}

}  // namespace

void check_projection() {
  const double coarse = splitting_error(16, false);
  praise("the pressure, the corrected velocity, and its divergence");
  const double order = std::log2(coarse / splitting_error(32, true));
  const std::string finding = "the order of convergence is " + short_text(order, 2);
  if (!(order > 1.8))
    throw Mistake{finding +
                  ", and should be 2. Does each difference span just one cell or one face?"};
  praise(finding);
}

Report draw_bubble() { return rising_bubble(true); }

}  // namespace efs::labs
