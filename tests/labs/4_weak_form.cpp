// Lab 4: the weak form on a triangle, term by term, against exact integrals of polynomials.
#include "labs.hpp"
#include "numerics/quadrature.hpp"

namespace efs::labs {
namespace {

/// 1, x, y, x², xy and y². They span the quadratic test functions, and the first three the linear.
Vector monomials(const Point& p) {
  return Vector{{1, p.x(), p.y(), p.x() * p.x(), p.x() * p.y(), p.y() * p.y()}};
}

Matrix monomial_gradients(const Point& p) {
  return Matrix{{0, 0}, {1, 0}, {0, 1}, {2 * p.x(), 0}, {p.y(), p.x()}, {0, 2 * p.y()}};
}

enum class Slip {
  none,
  transposed_inertia,
  half_the_stress,
  no_density,
  no_inertia_factor,
  factor_on_weight
};

/// A flow on one triangle, with v and p as coefficients of the monomials.
struct PolynomialFlow {
  Matrix v = Matrix::Zero(2, 6);
  Vector p = Vector::Zero(6);
  Fluid fluid{.density = 1.7, .viscosity = 0};
  double gravity = 0;
  double inertia = 0;
  Eigen::Matrix<double, 2, 3> corners{{0.1, 1.2, 0.4}, {-0.2, 0.1, 0.9}};

  /// The weak form for each monomial: 12 rows of momentum, and 3 of mass. Gauss's four points on
  /// the square that collapses to the triangle integrate it exactly.
  [[nodiscard]] Vector exact(Slip slip = Slip::none) const {
    const std::array<EdgePoint, 4> rule{{{0.0694318442029737, 0.1739274225687269},
                                         {0.3300094782075719, 0.3260725774312731},
                                         {0.6699905217924281, 0.3260725774312731},
                                         {0.9305681557970263, 0.1739274225687269}}};
    const Point a = corners.col(1) - corners.col(0);
    const Point b = corners.col(2) - corners.col(0);
    const double rho = slip == Slip::no_density ? 1 : fluid.density;
    const double factor = slip == Slip::no_inertia_factor ? 1 : inertia;
    const double g = slip == Slip::factor_on_weight ? inertia * gravity : gravity;
    Vector sum = Vector::Zero(15);
    for (const EdgePoint& first : rule) {
      for (const EdgePoint& second : rule) {
        const Point x = corners.col(0) + first.s * a + (1 - first.s) * second.s * b;
        const double dx = cross(a, b) * (1 - first.s) * first.weight * second.weight;
        const Vector m = monomials(x);
        const Matrix G = v * monomial_gradients(x);
        const Matrix GT = G.transpose();
        const Vector advection = (slip == Slip::transposed_inertia ? GT : G) * (v * m);
        const Matrix stress = fluid.viscosity * (G + (slip == Slip::half_the_stress ? 0 : 1) * GT) -
                              p.dot(m) * Matrix::Identity(2, 2);
        const Matrix momentum = rho * (factor * advection + Point(0, g)) * m.transpose() +
                                stress * monomial_gradients(x).transpose();
        sum.head(12) += dx * momentum.reshaped();
        sum.tail(3) -= dx * G.trace() * m.head(3);
      }
    }
    return sum;
  }

  /// The same from the student's rows, since a monomial is a sum of shape functions.
  [[nodiscard]] Vector yours() const {
    Matrix at_nodes(6, 6);
    for (int k = 0; k < 3; ++k) {
      at_nodes.col(k) = monomials(corners.col(k));
      at_nodes.col(3 + k) = monomials((corners.col(k) + corners.col((k + 1) % 3)) / 2);
    }
    Element element(corners, true, fluid);
    element.velocity = v * at_nodes;
    element.pressure = at_nodes.leftCols(3).transpose() * p;
    FlowProblem problem{};
    problem.physics = {.liquid = fluid, .gas = fluid, .gravity = gravity};
    problem.inertia = inertia;
    const Vector rows = bulk_residual(problem, element);
    const Matrix momentum = Matrix::Map(rows.data(), 2, 6) * at_nodes.transpose();
    Vector sum(15);
    sum << momentum.reshaped(), at_nodes.topLeftCorner(3, 3) * rows.tail(3);
    return sum;
  }
};

void check_term(const std::string& what, const PolynomialFlow& flow, int first = 0, int rows = 12) {
  const auto exact = [&](Slip slip) { return Vector(flow.exact(slip).segment(first, rows)); };
  const double area = Element(flow.corners, true, flow.fluid).area;
  compare(
      what, flow.yours().segment(first, rows), exact(Slip::none), 1e-10,
      {{exact(Slip::none) / area,
        "the rule's weights add up to 1, so they need the triangle's area."},
       {exact(Slip::transposed_inertia), "it has ∇v transposed. (v·∇v)_i is Σ_j v_j ∂v_i/∂x_j."},
       {exact(Slip::half_the_stress), "the stress lacks μ ∇vᵀ."},
       {exact(Slip::no_density), "it lacks the density."},
       {exact(Slip::no_inertia_factor), "v·∇v lacks the factor θ = problem.inertia."},
       {exact(Slip::factor_on_weight),
        "the weight is missing, or is multiplied by θ = problem.inertia, which belongs to v·∇v "
        "alone."}});
  praise(what);
}

}  // namespace

void check_weak_form() {
  const Matrix v{{0.3, 1.1, -0.7, 0.5, 0.9, -0.4}, {-0.6, 0.2, 0.8, -1.0, 0.3, 0.6}};
  const Vector p{{0.4, -1.3, 0.9, 0, 0, 0}};
  // Each step sets to zero all that it does not name: v, p, μ, g and θ.
  check_term("the gravity term (with v = 0, p = 0 and θ = 0)", {.gravity = 2.5});
  check_term("the pressure's part of σ ∇φ", {.p = p});
  check_term("the continuity equation −L ∇·v", {.v = v}, 12, 3);
  check_term("the inertia ρ (v·∇v) φ (with θ = 1)", {.v = v, .inertia = 1});
  check_term("the viscous part of σ ∇φ (with θ = 0)", {.v = v, .fluid = {1.7, 0.3}});
  check_term("the sum of all terms (with θ = 0.4)",
             {.v = v, .p = p, .fluid = {0.6, 0.2}, .gravity = 1.5, .inertia = 0.4}, 0, 15);
}

Report draw_cavity() { return lid_driven_cavity(true); }

}  // namespace efs::labs
