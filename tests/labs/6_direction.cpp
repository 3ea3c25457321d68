// Lab 6: conjugate directions, against examples worked by hand and the minimum of a quadratic.
#include "labs.hpp"
#include "numerics/conjugate_directions.hpp"

namespace efs::labs {
namespace {

/// The direction after a first one of (-1, 0), where the derivative was (2, 0). The metric is
/// diag(2, 1), so that the derivative and the gradient differ.
Vector second_direction(const Point& gradient) {
  ConjugateDirections conjugate;
  conjugate.next(Point(2, 0), Point(1, 0));
  return conjugate.next(Point(2 * gradient.x(), gradient.y()), gradient);
}

/// Exact line searches on ½ xᵀHx, in a diagonal metric. Each column is an iterate.
Matrix descent(const Matrix& H, const Vector& metric, const Vector& start, int steps,
               bool steepest) {
  Matrix path = start.replicate(1, steps + 1);
  ConjugateDirections conjugate;
  for (int k = 0; k < steps; ++k) {
    if (steepest) conjugate.restart();
    const Vector derivative = H * path.col(k);
    const Vector d = conjugate.next(derivative, derivative.cwiseQuotient(metric));
    path.col(k + 1) = path.col(k) - derivative.dot(d) / d.dot(H * d) * d;
  }
  return path;
}

}  // namespace

void check_direction() {
  // g = (0.5, 2) has ⟨g, g - g₀⟩ = 3.5 and ⟨g₀, g₀⟩ = 2, so β = 1.75.
  const auto with_beta = [](double beta) { return Vector(Point(-0.5 - beta, -2)); };
  compare(
      "the direction", second_direction({0.5, 2}), with_beta(1.75), 1e-12,
      {{with_beta(0), "it is −g alone. Is the test for downhill the right way round?"},
       {with_beta(-1.75), "the last direction enters with the wrong sign."},
       {with_beta(2.25), "its β = ⟨g, g⟩/⟨g₀, g₀⟩ is that of Fletcher and Reeves."},
       {with_beta(3.75), "β has plain dot products of gradients, and so ignores the metric."},
       {with_beta(3.5), "its ⟨g₀, g₀⟩ is a plain dot product, and so ignores the metric."},
       {with_beta(1.875), "its ⟨g, g − g₀⟩ is a plain dot product, and so ignores the metric."}});
  praise("β of Polak and Ribière, in a metric");
  compare("the direction for a negative β", second_direction({0.5, 0.5}), Point(-0.5, -0.5), 1e-12,
          {{Point(-0.375, -0.5), "take β = 0 then."}});
  praise("a negative β");
  // Here β = 2.315 gives a d with the slope derivative·d = 0.011, although g·d is negative.
  compare("the direction after an overshoot", second_direction({-0.7, 1.5}), Point(0.7, -1.5),
          1e-12,
          {{Point(-1.615, -1.5), "it leads uphill. Take −g unless derivative·d is negative."}});
  praise("a direction that would lead uphill");

  constexpr int n = 5;
  Matrix H = 2.1 * Matrix::Identity(n, n);
  H.diagonal(1).setConstant(-1);
  H.diagonal(-1).setConstant(-1);
  const double miss =
      descent(H, Vector::LinSpaced(n, 1, 3), Vector::Ones(n), n, false).col(n).norm();
  if (!(miss < 1e-8)) {
    throw Mistake{"five steps miss the minimum of a quadratic in five unknowns by " +
                  short_text(miss, 2) +
                  ", so the directions are not conjugate. Does d hold the "
                  "last direction, and not the last gradient?"};
  }
  praise("five steps reach the minimum of a quadratic in five unknowns");
}

Report draw_search() {
  const Matrix H{{1, 0}, {0, 12}};
  const Point start(-0.95, 0.09);
  Panel valley{"A narrow valley",
               {"x", no_unit, Interval{-1.1, 1.1}},
               {"y", no_unit, Interval{-0.6, 0.6}},
               true};
  const Eigen::ArrayXd angle = Eigen::ArrayXd::LinSpaced(121, 0, 2 * pi);
  Paths levels;
  for (const double size : {0.25, 0.5, 0.75, 1.0}) {
    levels.emplace_back(size * zipped(angle.cos(), angle.sin() / std::sqrt(12.0)));
  }
  valley.lines(levels, {.colour = "#aaaaaa", .width = 1}, "levels of the cost");
  valley.lines({descent(H, Vector::Ones(2), start, 20, true)}, series_stroke(1),
               "steepest descent");
  valley.lines({descent(H, Vector::Ones(2), start, 2, false)}, with_markers(0), "your directions");

  const Case c = small_case();
  const Solution solution = converged_surface(c);
  Panel history = cost_panel("Algorithm 1");
  history.lines({cost_history(solution.history)}, with_markers(0));
  return {{}, {valley, history, surface_panel(c, solution)}};
}

}  // namespace efs::labs
