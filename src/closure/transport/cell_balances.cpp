#include "closure/transport/cell_balances.hpp"

#include "closure/transport/named_fields.hpp"

namespace efs {
namespace {

/// A source or a boundary flux: where it acts, and where its total goes.
struct SourceTerm {
  const char* name;
  CoupledTransport::Term CoupledTransport::*term;
  std::vector<CellPart> Cells::*parts;
  double FieldBalance::*total;
};
constexpr std::array<SourceTerm, 4> source_terms{
    {{"source", &CoupledTransport::source, &Cells::interiors, &FieldBalance::source},
     {"surface_flux", &CoupledTransport::surface_flux, &Cells::on_surface, &FieldBalance::surface},
     {"wall_flux", &CoupledTransport::wall_flux, &Cells::on_side_walls, &FieldBalance::walls},
     {"wall_flux", &CoupledTransport::wall_flux, &Cells::on_floor, &FieldBalance::walls}}};

/// The term's value at x for these values of the fields. Its derivatives by them go into `slopes`.
double evaluate_term(const CoupledTransport::Term& term, const Point& x, const Vector& q,
                     Vector& slopes) {
  const int batch = count(Real().slope);  // a Real carries only so many derivatives at a time
  Real result;
  for (int first = 0; first < count(q); first += batch) {
    const int end = std::min(first + batch, count(q));
    std::vector<Real> arguments(q.begin(), q.end());
    for (int l = first; l < end; ++l) arguments[l] = variable(q[l], l - first);
    result = term({x.x(), x.y()}, arguments);
    for (int l = first; l < end; ++l)  // √q has no derivative at 0
      slopes[l] = std::isfinite(result.slope[l - first]) ? result.slope[l - first] : 0;
  }
  return result.value;
}

/// Adds the terms of field k to the balances.
struct FieldAssembly {
  const Cells& cells;
  const Equations& equations;
  const Matrix& q;
  int k;
  CellBalances& sum;

  [[noreturn]] void refuse(const std::string& term, double value, const Point& x,
                           const Vector& values, const std::string& rule) const {
    std::vector<std::string> state;
    state.reserve(equations.size());
    for (int l = 0; l < count(equations); ++l)
      state.push_back(field_name(equations[l]) + " = " + short_text(values[l]));
    throw BadTerm("the field '" + field_name(equations[k]) + "' cannot be transported: its " +
                  term + " is " + short_text(value) + " at (" + short_text(x.x()) + ", " +
                  short_text(x.y()) + ") for " + joined(state, ", ") + "; it must be " + rule);
  }

  /// Enters ∂(R of `cell`)/∂(field l in the cell `by`) = rate.
  void add_slope(Triplets& jacobian, int cell, int by, int l, double rate) const {
    const int n = count(cells.areas);
    if (!cells.is_dirichlet[cell]) jacobian.emplace_back(k * n + cell, l * n + by, -rate);
  }

  /// Adds c (value - q) to the R of the cell.
  void add_exchange(int cell, double c, double value) const {
    sum.residual(cell, k) += c * (value - q(cell, k));
    sum.term_sizes(cell, k) += c * std::abs(value - q(cell, k));
    sum.diagonal(cell, k) += c;
    add_slope(sum.picard_jacobian, cell, cell, k, -c);
  }

  void add_faces() const {
    Vector values(q.cols());
    Vector slopes(q.cols());
    for (int face = 0; face < count(cells.faces); ++face) {
      const auto [a, b, transmissibility, flow] = cells.faces[face];
      const Point x = (cells.centres.col(a) + cells.centres.col(b)) / 2;
      values = (q.row(a) + q.row(b)) / 2;
      const double D = evaluate_term(equations[k].diffusivity, x, values, slopes);
      if (!(D > 0 && std::isfinite(D))) refuse("diffusivity", D, x, values, "finite and positive");
      // Scharfetter-Gummel: c = transmissibility D B(Pe) + max(inflow, 0), with the cell Péclet
      // number Pe and the Bernoulli function B(Pe) = Pe/(exp Pe - 1).
      const double peclet = flow == 0 ? 0 : std::abs(flow) / (transmissibility * D);
      const double conductance =
          peclet == 0 ? transmissibility * D : std::abs(flow) / std::expm1(peclet);
      const double dc_dD = conductance / D * (peclet == 0 ? 1 : -peclet / std::expm1(-peclet));
      sum.conductance(face, k) = conductance;
      for (const auto& [cell, other, inflow] : {std::tuple(b, a, flow), {a, b, -flow}}) {
        const double c = conductance + std::max(inflow, 0.0);
        add_exchange(cell, c, q(other, k));
        add_slope(sum.picard_jacobian, cell, other, k, c);
        for (int l = 0; l < count(slopes); ++l) {
          const double through_D = dc_dD * slopes[l] / 2 * (q(other, k) - q(cell, k));
          for (const int by : {cell, other})
            add_slope(sum.diffusivity_jacobian, cell, by, l, through_D);
        }
      }
    }
  }

  void add_source_term(const SourceTerm& source_term) const {
    const CoupledTransport::Term& term = equations[k].*source_term.term;
    if (!term) return;
    Vector values(q.cols());
    Vector slopes(q.cols());
    for (const auto& [cell, x, size] : cells.*source_term.parts) {
      values = q.row(cell);
      const double value = evaluate_term(term, x, values, slopes);
      if (!std::isfinite(value)) refuse(source_term.name, value, x, values, "finite");
      sum.residual(cell, k) += size * value;
      sum.term_sizes(cell, k) += size * (std::abs(value) + slopes.cwiseProduct(values).lpNorm<1>());
      sum.source_slope(cell, k) += size * slopes[k];
      sum.totals[k].*source_term.total += cells.copies * size * value;
      for (int l = 0; l < count(slopes); ++l)
        add_slope(sum.picard_jacobian, cell, cell, l, size * slopes[l]);
    }
  }

  /// The inflow and the outflow, and the Dirichlet condition where q is given. This comes last,
  /// since the flux through such a boundary is the rest of the residual of its cells.
  void add_through_flow() const {
    const int n = count(cells.areas);
    for (int cell = 0; cell < n; ++cell) {
      const double entering = std::max(cells.inflow[cell], 0.0);
      add_exchange(cell, entering, equations[k].start);
      sum.term_sizes(cell, k) += entering * std::abs(q(cell, k));
      sum.totals[k].inflow += cells.copies * entering * equations[k].start;
      sum.totals[k].outflow += cells.copies * (entering - cells.inflow[cell]) * q(cell, k);
      if (!cells.is_dirichlet[cell]) continue;
      sum.totals[k].inflow -= cells.copies * std::exchange(sum.residual(cell, k), 0);
      sum.picard_jacobian.emplace_back(k * n + cell, k * n + cell, 1);
    }
  }
};

}  // namespace

CellBalances::CellBalances(const Cells& cells, const Equations& equations, const Matrix& q)
    : residual(Matrix::Zero(q.rows(), q.cols())),
      source_slope(residual),
      diagonal(residual),
      term_sizes(residual),
      conductance(cells.faces.size(), q.cols()),
      totals(equations.size()) {
  for (int k = 0; k < count(equations); ++k) {
    const FieldAssembly field{cells, equations, q, k, *this};
    field.add_faces();
    for (const SourceTerm& source_term : source_terms) field.add_source_term(source_term);
    field.add_through_flow();
  }
}

Matrix CellBalances::residual_with_diffusivities_of(const CellBalances& earlier, const Cells& cells,
                                                    const Matrix& q) const {
  Matrix lagged = residual;
  for (int face = 0; face < count(cells.faces); ++face) {
    const int a = cells.faces[face].from;
    const int b = cells.faces[face].to;
    const auto extra =
        (earlier.conductance.row(face) - conductance.row(face)).cwiseProduct(q.row(b) - q.row(a));
    if (!cells.is_dirichlet[a]) lagged.row(a) += extra;
    if (!cells.is_dirichlet[b]) lagged.row(b) -= extra;
  }
  return lagged;
}

bool stays_positive(const Cells& cells, const Equations& equations, const Matrix& q, int k) {
  if (equations[k].start < 0) return false;
  for (const SourceTerm& source_term : source_terms) {
    const CoupledTransport::Term& term = equations[k].*source_term.term;
    if (!term) continue;
    for (const CellPart& part : cells.*source_term.parts) {
      std::vector<Real> values(q.row(part.cell).begin(), q.row(part.cell).end());
      values[k] = 0;
      if (term({part.x.x(), part.x.y()}, values) < 0) return false;
    }
  }
  return true;
}

}  // namespace efs
