#include "closure/transport/field_summary.hpp"

namespace efs {
namespace {

/// A mesh is too coarse if its numerical diffusion exceeds this share of the physical one. The
/// velocities in the heated cavity of verify/heated_cavity.cpp are then wrong by 3 %.
constexpr double most_numerical_diffusion = 0.04;

double term_value(const CoupledTransport::Term& term, const Point& x, const Vector& q) {
  return term({x.x(), x.y()}, std::vector<Real>(q.begin(), q.end())).value;
}

/// -∫ flux ds over these parts of the boundary.
double loss_through(const std::vector<CellPart>& parts, const CoupledTransport::Term& flux,
                    const Matrix& q) {
  double loss = 0;
  if (!flux) return loss;
  for (const auto& [cell, x, size] : parts) loss -= size * term_value(flux, x, q.row(cell));
  return loss;
}

/// The Scharfetter-Gummel flux is that of central differences with the diffusivity D (Pe/2)
/// coth(Pe/2), where Pe is the cell Péclet number. The excess over D is numerical diffusion. It
/// matters only where q varies, so both are weighted with |∇q|², as in the dissipation ∫ D |∇q|².
std::string peclet_warning(const Cells& cells, const CoupledTransport& equation, const Matrix& q,
                           int k) {
  constexpr double round_off = 1e-9;  // a field that varies by less, over its size, is constant
  const double least_difference = round_off * q.col(k).lpNorm<Eigen::Infinity>();
  double physical = 0;
  double numerical = 0;
  for (const auto& [a, b, transmissibility, flow] : cells.faces) {
    const double difference = q(b, k) - q(a, k);
    if (std::abs(difference) <= least_difference) continue;
    const Point x = (cells.centres.col(a) + cells.centres.col(b)) / 2;
    const double conductance =
        transmissibility * term_value(equation.diffusivity, x, (q.row(a) + q.row(b)) / 2);
    physical += conductance * square(difference);
    if (flow != 0)
      numerical +=
          (flow / 2 / std::tanh(flow / 2 / conductance) - conductance) * square(difference);
  }
  if (numerical <= most_numerical_diffusion * physical) return {};
  return "the mesh is too coarse for the Péclet number of the field '" + field_name(equation) +
         "': its numerical diffusion is " + short_text(numerical / physical, 2) +
         " times the physical one; use more triangles";
}

}  // namespace

NamedField field_summary(const Cells& cells, const Equations& equations, const Transported& solved,
                         int k) {
  const CoupledTransport::Term& wall_flux = equations[k].wall_flux;
  return {
      .name = field_name(equations[k]),
      .q = {},
      .balance = solved.balances[k],
      .through_floor = cells.copies * loss_through(cells.on_floor, wall_flux, solved.q),
      .through_side_walls = cells.copies * loss_through(cells.on_side_walls, wall_flux, solved.q),
      .mean = cells.areas.dot(solved.q.col(k)) / cells.areas.sum(),
      .warning = peclet_warning(cells, equations[k], solved.q, k)};
}

}  // namespace efs
