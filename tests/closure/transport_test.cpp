// The transport equations of a closure, on a flow that is given: exact solutions, and bad input.
#include "closure/passes/passes.hpp"
#include "closure/passes/passive_field.hpp"
#include "closure/transport/cells.hpp"
#include "support.hpp"

namespace {

using FieldValues = const std::vector<Real>&;

/// The base case's flow with that inlet. Without one, a traction of that strength stirs the pool.
Iterate carrying_flow(Inlet inlet, int triangles, double stirring = 0,
                      Domain domain = Domain::half) {
  Case c = coarse_case(triangles);
  c.inlet = inlet;
  c.domain = domain;
  c.drops = inlet != Inlet::none;
  const auto shear = [stirring](const SurfacePoint& p) {
    return stirring * p.x.x * exp(-p.x.x * p.x.x) * p.t;
  };
  return *find_surface({resolved(c), stirring == 0 ? Closure{} : Closure{.traction = shear}}).last;
}

SteadySolution pool_at_rest(int triangles, Domain domain = Domain::half) {
  return steady_solution(carrying_flow(Inlet::none, triangles, 0, domain).flow());
}

std::function<Real(Vec, Real)> uniform_term(double value) {
  return [value](Vec, Real) { return Real(value); };
}

NamedField field_on(const Iterate& iterate, const Transport& equation) {
  const auto record = std::make_shared<FieldRecord>();
  steady_solution(iterate.flow(), record).transport(equation);
  return record->fields().at(0);
}

}  // namespace

TEST_CASE("The liquid brings `start` in, and the drain takes that and all that the sources add") {
  const Inlet inlet = GENERATE(Inlet::rain, Inlet::column);
  const Iterate flow = carrying_flow(inlet, 300, 0, GENERATE(Domain::half, Domain::full));
  const double Q = resolved({}).flow_rate;
  const double area = liquid_area(flow.mesh) * (flow.mesh.bounds().left == 0 ? 2 : 1);
  const NamedField field = field_on(flow, {uniform_term(0.02), uniform_term(0.01), {}, 2});
  CHECK_THAT(field.balance.source, WithinRel(0.01 * area, 1e-12));
  // A column's inlet holds q, so a little diffuses back into it.
  CHECK_THAT(field.balance.inflow, WithinRel(2 * Q, inlet == Inlet::rain ? 1e-12 : 0.01));
  CHECK(std::abs(field.balance.imbalance()) < 1e-12 * field.balance.outflow);

  double drained = 0;  // by the parabola of the drain, and not by the solver's own account
  for (const double x : Vector::LinSpaced(100, -1.98, 1.98))
    drained += 1.5 * Q * (1 - x * x / 4) * field.q({x, 0}).value / 100;
  CHECK_THAT(drained, WithinRel(2 * Q + 0.01 * area, 0.01));

  const NamedField constant = field_on(flow, {.diffusivity = uniform_term(1e-6), .start = 7});
  CHECK((constant.at(flow.mesh.vertices).array() - 7).abs().maxCoeff() < 1e-13);
  CHECK_THAT(constant.balance.outflow, WithinRel(7 * Q, 1e-12));
}

TEST_CASE("On a distorted mesh the cells conserve volume, and diffusion is exact for a plane") {
  Iterate pool = carrying_flow(Inlet::none, 400, 0.05);
  const Iterate still = carrying_flow(Inlet::none, 400);
  Mesh mesh = still.mesh;
  for (auto p : mesh.vertices.colwise()) {  // shears the inside, and leaves the boundary
    p.x() += 0.3 * sin(pi * p.x() / 2) * pow(sin(pi * std::min(p.y() / 2.5, 1.0)), 3);
  }
  REQUIRE(mesh.least_angle() > 0);
  const Cells cells(mesh, steady_solution(pool.flow()).velocity,
                    Vector::Zero(mesh.vertices.cols()));
  Vector divergence = Vector::Zero(mesh.vertices.cols());
  Points laplacian = Points::Zero(2, mesh.vertices.cols());  // of x and of y
  double largest = 0;
  for (const CellFace& face : cells.faces) {
    const Point edge = mesh.vertices.col(face.to) - mesh.vertices.col(face.from);
    divergence(std::array{face.from, face.to}) += face.flow * Point(1, -1);
    laplacian.col(face.from) += face.transmissibility * edge;
    laplacian.col(face.to) -= face.transmissibility * edge;
    largest = std::max(largest, std::abs(face.flow));
  }
  CHECK(divergence.lpNorm<Eigen::Infinity>() < 1e-13 * largest);
  for (const auto* parts : {&cells.on_side_walls, &cells.on_floor, &cells.on_surface}) {
    for (const CellPart& part : *parts) laplacian.col(part.cell).setZero();
  }
  for (int v = 0; v < laplacian.cols(); ++v) {
    if (mesh.vertices(0, v) > 0) CHECK(laplacian.col(v).norm() < 1e-12);
  }
}

TEST_CASE("In a stirred pool a weak sink takes out what the surface lets in") {
  const Iterate pool = carrying_flow(Inlet::none, 400, 0.05);
  const double unit = GENERATE(1e-12, 1.0, 1e12);  // of q
  const NamedField field = field_on(
      pool, {uniform_term(2e-4), [](Vec, Real q) { return -1e-7 * q; }, uniform_term(1e-7 * unit)});
  const double length = 2 * pool.control.surface[0].arclength().maxCoeff();
  CHECK_THAT(field.balance.source, WithinRel(-1e-7 * unit * length, 1e-9));
  CHECK_THAT(field.q({1, 1}).value, WithinRel(unit * length / 10, 0.002));  // it is well mixed
}

TEST_CASE("A nonlinear equation finds its stable state, in any units of q and of time") {
  const SteadySolution pool = pool_at_rest(200);
  for (const double rate : {1e-10, 1.0, 1e10}) {
    for (const double unit : {1e-15, 1.0, 1e15}) {
      const auto settled = [&](double start, const std::function<Real(Real)>& source) {
        const Transport equation{uniform_term(0.01 * rate),
                                 [&](Vec, Real q) { return rate * unit * source(q / unit); },
                                 {},
                                 start * unit};
        return pool.transport(equation)({1, 1}).value / unit;
      };
      CAPTURE(rate, unit);
      CHECK_THAT(settled(1e-6, [](Real q) { return q * (1 - q); }), WithinRel(1, 1e-10));
      CHECK_THAT(settled(0, [](Real q) { return 8 - pow(q, 1.5); }), WithinRel(4, 1e-10));
      CHECK_THAT(settled(0, [](Real q) { return 1e-9 * (2 - q); }), WithinRel(2, 1e-10));
      CHECK_THAT(settled(1, [](Real q) { return -q; }), WithinAbs(0, 1e-13));
    }
  }
}

TEST_CASE("The floor's flux crosses the pool, and the axis is no wall") {
  const SteadySolution pool = pool_at_rest(300, GENERATE(Domain::half, Domain::full));
  const auto held =
      pool.transport({.diffusivity = uniform_term(2),
                      .surface_flux = uniform_term(6),
                      .wall_flux = [](Vec x, Real q) { return x.y > 0 ? 0 : 1e12 * (300 - q); }});
  // With fluxes alone q has a free constant, and keeps the mean of `start`.
  const auto floating =
      pool.transport({.diffusivity = uniform_term(2),
                      .surface_flux = uniform_term(6),
                      .start = 1,
                      .wall_flux = [](Vec x, Real) { return Real(x.y > 0 ? 0 : -6); }});
  for (const Vec& x : {Vec{0, 1}, Vec{2, 0}, Vec{-1.3, 2.5}, Vec{2, 2}}) {
    CHECK_THAT(held(x).value, WithinAbs(300 + 3 * x.y.value, 1e-6));
    CHECK_THAT((floating(x) - floating({1, 0})).value, WithinAbs(3 * x.y.value, 1e-6));
  }
  CHECK_THAT(floating({1, 1.25}).value, WithinAbs(1, 0.05));  // the cells' mean is of second order
}

TEST_CASE("Diffusion from the surface against a linear sink gives a hyperbolic cosine", "[slow]") {
  const SteadySolution pool = pool_at_rest(4000, GENERATE(Domain::half, Domain::full));
  for (const double sign : {1, -1}) {
    const auto q = pool.transport(
        {uniform_term(2), [](Vec, Real value) { return -2 * value; }, uniform_term(2 * sign)});
    for (const double y : {0.0, 1.0, 2.0, 2.5, 2.52}) {  // the last lies in the gas
      for (const double x : {-1.3, 0.0, 0.4, 2.0})
        CHECK_THAT(q({x, y}).value, WithinAbs(sign * cosh(y) / sinh(2.5), 4e-3));
    }
  }
}

TEST_CASE("On the surface a field's gradient converges, and so does its own slope", "[slow]") {
  const double k = pi / 2;
  const auto worst_errors = [k](int triangles) {  // q = cos(kx) cosh(ky)/(k sinh(kd))
    const SteadySolution pool = pool_at_rest(triangles);
    const auto q = pool.transport({.diffusivity = uniform_term(1),
                                   .surface_flux = [k](Vec x, Real) { return cos(k * x.x); },
                                   .wall_flux =
                                       [k](Vec x, Real value) {
                                         const Real exact = cos(k * x.x) / (k * sinh(2.5 * k));
                                         return x.y > 0 ? 0 : 1e9 * (exact - value);
                                       }});
    const auto grad_q = pool.gradient(q);
    Point worst = Point::Zero();
    for (const double x : Vector::LinSpaced(401, -2, 2)) {
      const Point exact(-sin(k * x) / tanh(2.5 * k), cos(k * x));
      const Vec g = grad_q({x, 2.5});
      const Real own = q(variable(Point(x, 2.5), 0));
      worst = worst.cwiseMax(Point((Point(g.x.value, g.y.value) - exact).norm(),
                                   (Point(own.slope[0], own.slope[1]) - exact).norm()));
    }
    return worst;
  };
  const Point coarse = worst_errors(1000);
  const Point fine = worst_errors(16000);
  CAPTURE(coarse[0], coarse[1], fine[0], fine[1]);
  CHECK(coarse[0] < 0.03);
  CHECK((fine.array() < coarse.array() / 4).all());  // first order at least
}

TEST_CASE("Where advection rules, q keeps within its bounds, and its root is safe everywhere") {
  const SteadySolution flow = steady_solution(carrying_flow(Inlet::column, 400).flow());
  const auto q = flow.transport(
      {.diffusivity = [](Vec, Real value) { return 1e-7 * (1 + sqrt(value)); },
       .source =
           [](Vec x, Real value) {
             return x.y > 2.8 && x.y < 3.2 ? 50 * (1 - value) : x.y < 1 ? -sqrt(value) : 0;
           }});
  CHECK(q({0, 4}).value < 1e-6);  // the inlet has the value `start`
  CHECK(q({0, 2}).value > 0.95);
  Random random(1);
  for (int k = 0; k < 2000; ++k) {
    const Real root = sqrt(q(variable(Point(random(-2.1, 2.1), random(-0.1, 4.1)), 0)));
    REQUIRE(std::isfinite(root.value + root.slope[0] + root.slope[1]));
  }
  for (const double y : Vector::LinSpaced(100, 0, 4)) CHECK(q({0.02, y}).value < 1.01);
}

TEST_CASE("A diffusivity that changes steeply with q settles") {
  const Iterate flow = carrying_flow(Inlet::column, 500);
  using Diffusivity = std::function<Real(Vec, Real)>;
  for (const Diffusivity& D :
       std::vector<Diffusivity>{[](Vec, Real q) { return 1e-8 + q * q * q; },
                                [](Vec, Real q) { return 0.001 * exp(10 * q); },
                                [](Vec, Real q) { return 0.11 + 0.1 * tanh((q - 0.3) / 0.01); }}) {
    const FieldBalance balance =
        field_on(flow, {D, [](Vec, Real q) { return -0.01 * q; },
                        [](Vec x, Real) { return 0.05 * exp(-16 * x.x * x.x); }})
            .balance;
    CHECK(std::abs(balance.imbalance()) < 1e-10 * balance.surface);
  }
}

TEST_CASE("What a jump a lets into the liquid brings `start` in") {
  // a = ∂ψ/∂s for ψ = 0.01 sin(πx/2), so the liquid enters at a/2 where x < 1, and leaves beyond.
  Case c = coarse_case(400);
  c.drops = false;
  const Closure jump{.a = [](Vec x, Vec n) { return 0.005 * pi * cos(pi * x.x / 2) * n.y; }};
  const Iterate pool = *find_surface({resolved(c), jump}).last;
  const FieldBalance balance =
      field_on(pool, {uniform_term(0.01), uniform_term(1e-3), {}, 3}).balance;
  CHECK_THAT(balance.inflow, WithinRel(3 * 0.01, 0.01));
  CHECK_THAT(balance.outflow, WithinRel(balance.inflow + 1e-3 * 10, 1e-10));
}

TEST_CASE("Coupled equations are solved together, however many and however stiff") {
  const SteadySolution pool = pool_at_rest(200);
  // A chain of eight: the first is fed, the last decays, and neighbours exchange very fast.
  constexpr int n = 8;
  constexpr double exchange = 1e6;
  std::vector<CoupledTransport> chain(n);
  for (int k = 0; k < n; ++k) {
    chain[k] = {.diffusivity = [](Vec, FieldValues q) { return 1 + q[n - 1] * q[n - 1]; },
                .source =
                    [k](Vec, FieldValues q) {
                      return (k == 0 ? 4 : exchange * (q[k - 1] - q[k])) -
                             (k == n - 1 ? q[k] * q[k] : exchange * (q[k] - q[k + 1]));
                    },
                .name = "c" + std::to_string(k)};
  }
  const auto fields = pool.transport_together(chain);
  for (int k = 0; k < n; ++k)
    CHECK_THAT(fields[k]({1, 1}).value, WithinAbs(2 + 4 * (n - 1 - k) / exchange, 1e-7));
}

TEST_CASE("A bad equation is refused, with its field and the cause") {
  const Iterate pool = carrying_flow(Inlet::none, 200);
  const auto refusal = [&](std::vector<Transport> equations, const std::string& name = "T") {
    const SteadySolution last = steady_solution(pool.flow(), std::make_shared<FieldRecord>());
    return message_of<Failure>([&] {
      for (Transport& equation : equations) {
        equation.name = name;
        last.transport(equation);
      }
    });
  };
  const auto one = uniform_term(1);
  const auto fed = [](Vec, Real q) { return 2 - q; };
  for (const auto& [equation, cause] : std::vector<std::pair<Transport, std::string>>{
           {{}, "no diffusivity"},
           {{uniform_term(0)}, "diffusivity is 0"},
           {{[](Vec x, Real) { return x.y - 1; }}, "diffusivity is -"},
           {{[](Vec, Real q) { return 1 - q; }, fed}, "diffusivity is -"},
           {{one, [](Vec, Real q) { return log(q - 1); }}, "source is"},
           {{one, {}, uniform_term(infinity)}, "surface_flux is inf"},
           {{.diffusivity = one, .wall_flux = uniform_term(unknown)}, "wall_flux is"},
           {{.diffusivity = one, .start = unknown}, "start that is not finite"},
           {{one, one}, "no steady state, but grows"},
           {{one, {}, uniform_term(-1e-20)}, "no steady state, but falls"},
           {{one, [](Vec, Real q) { return 1 + q; }}, "no steady state"},
           {{one, [](Vec, Real q) { return exp(q); }}, "no steady state"}}) {
    const std::string message = refusal({equation});
    CAPTURE(cause, message);
    CHECK((has(message, "'T'") && has(message, cause)));
  }
  const Transport good{one, fed};
  CHECK(has(refusal({good, good}), "two fields are named 'T'"));
  CHECK(refusal({good, good}, "").empty());
  CHECK(refusal({good}, "ω_2").empty());
  for (const char* name : {"a,b", "it's", "a<b", "a\nb", "=1", "-1", "\xff"})
    CHECK(has(refusal({good}, name), "cannot hold"));
  const CoupledTransport unnamed{[](Vec, FieldValues) { return Real(1); }};
  CHECK(has(message_of<Failure>([&] {
              steady_solution(pool.flow()).transport_together({unnamed, unnamed});
            }),
            "two fields are named 'q'"));
}

TEST_CASE("A field reports its mean, and its losses through the floor and the side walls apart") {
  const Iterate pool = carrying_flow(Inlet::none, 400, 0, GENERATE(Domain::half, Domain::full));
  // q = 1 + 2y + x²/2 in the pool of 4 by 2.5
  const NamedField field =
      field_on(pool, {.diffusivity = uniform_term(1),
                      .source = [](Vec x, Real q) { return 2 * x.y + x.x * x.x / 2 - q; },
                      .surface_flux = uniform_term(2),
                      .wall_flux = [](Vec x, Real) { return Real(x.y > 0 ? 2 : -2); }});
  CHECK_THAT(field.through_floor, WithinRel(8, 1e-12));
  CHECK_THAT(field.through_side_walls, WithinRel(-10, 1e-12));
  CHECK_THAT(field.mean, WithinRel(1 + 2.5 + 2.0 / 3, 0.01));
  CHECK(field.warning.empty());
}

TEST_CASE("A passive field is conserved, and resolves a Péclet number of which the mesh warns") {
  const Inlet inlet = GENERATE(Inlet::rain, Inlet::column);
  const Iterate pool = carrying_flow(inlet, 300);
  const Transport equation{.diffusivity = uniform_term(0.002),
                           .start = 1,
                           .wall_flux = [](Vec, Real q) { return -0.02 * q; }};
  const NamedField coarse = field_on(pool, equation);
  const NamedField fine = passive_field(pool.flow(), equation);
  const NamedField best = passive_field(carrying_flow(inlet, 1200).flow(), equation);
  CHECK(has(coarse.warning, "too coarse for the Péclet number"));
  CHECK(best.warning.empty());
  CHECK(std::abs(fine.mean - best.mean) < std::abs(coarse.mean - best.mean) / 4);
  CHECK_THAT(fine.through_floor + fine.through_side_walls,
             WithinRel(fine.balance.inflow - fine.balance.outflow, 1e-10));
  if (inlet == Inlet::rain)
    CHECK_THAT(fine.balance.inflow, WithinRel(resolved({}).flow_rate, 1e-12));
}
