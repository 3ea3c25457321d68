#include "closure/passes/transport.hpp"

#include "numerics/saddle_point_lu.hpp"
#include "paper/2c_steady/element.hpp"
#include "paper/2c_steady/variables.hpp"

namespace efs {
namespace {

/// The Voronoi cells of the liquid's vertices.
struct Cells {
  explicit Cells(const Mesh& mesh) : areas(Vector::Zero(mesh.vertices.cols())), on_surface(areas) {
    for (int t = 0; t < count(mesh.triangles); ++t) {
      const Element element(mesh.corners(t), true, {});
      for (int k = 0; k < 3 && mesh.is_liquid(t); ++k) {
        const int next = (k + 1) % 3;
        faces[std::minmax(mesh.triangles[t][k], mesh.triangles[t][next])] -=
            element.area * element.grad_L.col(k).dot(element.grad_L.col(next));
      }
    }
    for (auto& [ends, face] : faces) {
      face = std::max(face, 0.0);  // a mesh that has moved may be a little short of Delaunay's
      const Point edge = mesh.vertices.col(ends.second) - mesh.vertices.col(ends.first);
      for (const int v : {ends.first, ends.second}) areas[v] += face * edge.squaredNorm() / 4;
    }
    const Surface surface = mesh.surface();
    for (int c = 0; c < count(surface); ++c) on_surface(mesh.curves[c]) = surface[c].node_lengths();
  }

  std::map<std::pair<int, int>, double> faces;  // of each edge: its face's length over its own
  Vector areas;
  Vector on_surface;  // the length of each cell's side there
};

using Coefficient = std::function<Real(Vec, Real)>;

/// Its value at q, with the derivative by q. Throws Failure unless the value is finite and above
/// `floor`.
Real checked(const Coefficient& f, const char* name, const Point& x, double q,
             double floor = -infinity) {
  const Real result = f({x.x(), x.y()}, variable(q, 0));
  if (std::isfinite(result.value) && result.value > floor) return result;
  throw Failure(std::string("the transport equation's ") + name + " is " +
                short_text(result.value) + " at (" + short_text(x.x()) + ", " + short_text(x.y()) +
                ") for q = " + short_text(q) + "; it must be finite" +
                (floor == 0 ? " and positive" : ""));
}

/// A source near q, as gain - loss q. The loss is Newton's; but it is never negative, nor is the
/// gain if the source at q = 0 is not (after Patankar). So no iterate of q turns negative.
Point gain_and_loss(const Coefficient& source, const char* name, const Point& x, double q) {
  if (!source) return Point::Zero();
  const Real S = checked(source, name, x, q);
  const double loss =
      std::isfinite(S.slope[0]) ? std::max(-S.slope[0], 0.0) : 0;  // √q has none at 0
  if (S.value + loss * q < 0 && q > 0 && source({x.x(), x.y()}, 0) >= 0) return {0, -S.value / q};
  return {S.value + loss * q, loss};
}

/// The equation, linearised at q, after an implicit step of pseudo-time.
Vector time_step(const Mesh& mesh, const Points& velocity, const Transport& equation,
                 const Cells& cells, const Vector& q, double dt, SaddlePointLU& lu) {
  const double lid = mesh.curves.empty() ? infinity : mesh.bounds().top;
  const auto is_given = [&](int v) { return cells.areas[v] == 0 || mesh.vertices(1, v) == lid; };
  Triplets entries;
  for (const auto& [ends, face] : cells.faces) {
    const auto [a, b] = ends;
    const Point middle = (mesh.vertices.col(a) + mesh.vertices.col(b)) / 2;
    const double D =
        checked(equation.diffusivity, "diffusivity", middle, (q[a] + q[b]) / 2, 0).value;
    const double flow =
        (velocity.col(a) + velocity.col(b)).dot(mesh.vertices.col(b) - mesh.vertices.col(a)) / 2;
    for (const auto& [from, to, outflow] : {std::tuple(a, b, flow), {b, a, -flow}}) {
      const double peclet = outflow / D;
      const double coupling =
          is_given(from) ? 0 : face * (peclet == 0 ? D : outflow / std::expm1(peclet));
      entries.insert(entries.end(), {{from, from, coupling}, {from, to, -coupling}});
    }
  }
  Vector gains(q.size());
  for (int v = 0; v < count(q); ++v) {
    const Point x = mesh.vertices.col(v);
    Point terms(equation.start, 1);
    if (!is_given(v)) {
      terms = cells.areas[v] *
              (gain_and_loss(equation.source, "source", x, q[v]) + Point(q[v], 1) / dt);
      if (cells.on_surface[v] > 0)
        terms +=
            cells.on_surface[v] * gain_and_loss(equation.surface_flux, "surface_flux", x, q[v]);
    }
    gains[v] = terms[0];
    entries.emplace_back(v, v, terms[1]);
  }
  lu.factorise(sparse_matrix(q.size(), q.size(), entries));
  return lu.substitute(gains, Transposed::no);
}

}  // namespace

// Without an inlet, and with no loss at the first guess, the steady equation is singular there. So
// we step in a pseudo-time, ever faster, until that is Newton's method with a lagged diffusivity.
Vector transported(const Mesh& mesh, const Points& velocity, const Transport& equation) {
  constexpr int most_steps = 500;
  constexpr double growth = 4;          // of the time step, from 1
  constexpr double longest_step = 1e6;  // nothing in a pool is that slow
  constexpr double tolerance = 1e-11;   // far below what a sensitivity can show
  constexpr double least_share = 0.05;
  if (!equation.diffusivity) throw Failure("the transport equation has no diffusivity");
  const Cells cells(mesh);
  SaddlePointLU lu;
  Vector q = Vector::Constant(mesh.vertices.cols(), equation.start);
  Vector last = Vector::Zero(q.size());
  double dt = 1;
  double share = 1;
  for (int step = 0; step < most_steps; ++step) {
    const Vector change = time_step(mesh, velocity, equation, cells, q, dt, lu) - q;
    const double size = std::max(q.lpNorm<Eigen::Infinity>(), std::abs(equation.start));
    if (dt == longest_step && change.lpNorm<Eigen::Infinity>() <= tolerance * size)
      return q + change;
    if (dt == longest_step && change.dot(last) < -last.squaredNorm() / 2) {
      share = std::max(share / 2, least_share);  // the steps swing to and fro
    }
    q += share * change;
    last = change;
    dt = std::min(growth * dt, longest_step);
  }
  throw Failure("the transport equation has not settled in " + std::to_string(most_steps) +
                " steps, and |q| has reached " + short_text(q.lpNorm<Eigen::Infinity>()) +
                "; does a sink balance its sources?");
}

}  // namespace efs
