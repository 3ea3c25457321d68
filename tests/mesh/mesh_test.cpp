#include "mesh/mesh_motion.hpp"
#include "mesh/mesher.hpp"
#include "mesh/point_locator.hpp"
#include "mesh/subdivision.hpp"
#include "mesh/triangulation.hpp"
#include "paper/appendix/tangential_calculus.hpp"
#include "support.hpp"

namespace {

/// A quarter of a drop of radius 2, with unevenly spaced nodes; the polar angle falls along it.
Curve arc(int edges) {
  const Eigen::ArrayXd u = Eigen::ArrayXd::LinSpaced(edges + 1, 0, 1);
  const Eigen::ArrayXd angle = pi - pi / 4 * (u + u * u);
  Curve curve{Points(2, edges + 1)};
  curve.points << 2 * angle.cos().transpose(), 2 * angle.sin().transpose();
  return curve;
}

void check_mesh(const Mesh& mesh, const Box& box) {
  std::map<std::pair<int, int>, int> left_of;
  double area = 0;
  for (int t = 0; t < count(mesh.triangles); ++t) {
    area += mesh.area(t);
    for (int k = 0; k < 3; ++k) left_of[{mesh.triangles[t][k], mesh.triangles[t][(k + 1) % 3]}] = t;
  }
  CHECK(left_of.size() == 3 * mesh.triangles.size());
  CHECK(mesh.least_angle() > 15);  // so every area is positive
  CHECK_THAT(area, WithinRel((box.right - box.left) * box.top, 1e-12));

  // Conforming: an edge with one triangle lies on a wall. The phases meet on the surface only.
  int open_edges = 0;
  int between_phases = 0;
  for (const auto& [edge, t] : left_of) {
    const Point m = (mesh.vertices.col(edge.first) + mesh.vertices.col(edge.second)) / 2;
    const auto twin = left_of.find({edge.second, edge.first});
    if (twin != left_of.end()) {
      between_phases += mesh.is_liquid(t) && !mesh.is_liquid(twin->second) ? 1 : 0;
    } else if (m.x() != box.left && m.x() != box.right && m.y() != 0 && m.y() != box.top) {
      ++open_edges;
    }
  }
  CHECK(open_edges == 0);
  for (int c = 0; c < count(mesh.curves); ++c) {
    for (int e = 0; e + 1 < count(mesh.curves[c]); ++e, --between_phases) {
      REQUIRE(mesh.region[left_of.at({mesh.curves[c][e + c], mesh.curves[c][e + 1 - c]})] == c + 1);
    }
  }
  CHECK(between_phases == 0);
}

}  // namespace

TEST_CASE("The tangential calculus converges at second order") {
  const auto errors = [](int edges) {
    const Curve curve = arc(edges);
    const Vector y = curve.points.row(1);  // on a circle, Δ_Γ y = -κ n_y
    const int i = edges / 2;
    const Point middle = (curve.points.col(i) + curve.points.col(i + 1)).normalized();
    CHECK((curve.normal(i) - middle).norm() < 1e-13);
    CHECK_THAT(tangential_derivative(curve, y)[i], WithinAbs(-middle.x(), 1e-13));
    const Point n = curve.points.col(i) / 2;
    return Eigen::Array4d(std::abs(curve.curvature()[i] - 0.5), (curve.node_normal(i) - n).norm(),
                          std::abs(laplace_beltrami(curve, y)[i] + n.y() / 2),
                          std::abs(curve.curvature()[edges] - 0.5));
  };
  const Eigen::Array4d orders = (errors(40) / errors(80)).log() / std::log(2);
  for (const double order : orders) CHECK_THAT(order, WithinAbs(2, 0.1));
  CHECK(arc(20).mirrored().curvature().isApprox(arc(20).curvature()));
}

TEST_CASE("Random surfaces get conforming, well-shaped meshes that keep their edges and area") {
  Random random(GENERATE(range(0, 24)));
  Case c;
  c.width = random(3, 6);
  c.height = random(3, 6);
  c.depth = c.height * random(0.55, 0.8);
  c.radius = random(0.1, 0.5);
  c.domain = random(0, 1) < 0.3 ? Domain::full : Domain::half;
  Surface surface = initial_guess(resolved(c));
  for (Curve& curve : surface) {
    const Eigen::ArrayXd s = curve.arclength() / curve.arclength().maxCoeff();
    const Eigen::ArrayXd wave =
        random(0, 0.5) * c.radius * (random(3, 12) * s).sin() * (pi * s).sin().square();
    const Curve smooth = curve;
    for (int i = 1; i < curve.edges(); ++i) curve.points.col(i) += wave[i] * smooth.node_normal(i);
  }
  const int triangles = static_cast<int>(random(500, 2500)) * count(surface);
  const Mesh mesh = graded_mesh(domain_box(resolved(c)), surface, triangles);
  check_mesh(mesh, domain_box(resolved(c)));
  CHECK_THAT(count(mesh.triangles), WithinRel(1.0 * triangles, 0.06));
  double liquid = c.width / 2 * c.height * count(surface);
  for (const Curve& curve : surface) liquid -= curve.gas_area();
  CHECK_THAT(liquid_area(mesh), WithinRel(liquid, 1e-12));
}

TEST_CASE("A constrained edge is recovered through a cloud of points") {
  Random random(GENERATE(range(0, 10)));
  Triangulation mesh(Box{});
  const auto add = [&](const Point& p) {
    return mesh.insert(p, mesh.locate(p, mesh.triangles()[0]).value());
  };
  const std::array ends{add({0.05, 0.1}), add({0.95, 0.8}), add({0.1, 0.9}), add({0.9, 0.1})};
  for (int k = 0; k < 80; ++k) add({random(0.01, 0.99), random(0.01, 0.99)});
  mesh.constrain(ends[0], ends[1]);
  mesh.restore_delaunay();
  CHECK(mesh.apex(ends[0], ends[1]) >= 0);
  for (const auto& [a, b, c] : mesh.triangles()) {
    REQUIRE(least_sine(mesh.points()[a], mesh.points()[b], mesh.points()[c]) > 0);
  }
  CHECK_THROWS_AS(mesh.constrain(ends[2], ends[3]), Failure);
}

TEST_CASE("A surface that leaves the box is refused") {
  Surface surface = initial_guess(resolved({}));
  surface[0].points(0, 100) = -0.01;
  CHECK(has(message_of<Failure>([&] { graded_mesh(domain_box(resolved({})), surface, 500); }),
            "leaves the box"));
}

TEST_CASE("Eq. (A1): mesh motion keeps the box, and its transpose is exact") {
  const Mesh mesh = graded_mesh(domain_box(resolved({})), initial_guess(resolved({})), 500);
  const Control control(mesh, 1.1);
  const MeshMotion motion(mesh);
  const Vector on_surface = control.motions * (0.03 * control.position);
  Mesh moved = mesh;
  moved.vertices.reshaped() += motion.extend(on_surface);
  check_mesh(moved, domain_box(resolved({})));
  const Vector load = Vector::LinSpaced(on_surface.size(), 0, 50).array().sin();
  CHECK_THAT(motion.pull_back(load).dot(on_surface),
             WithinRel(load.dot(motion.extend(on_surface)), 1e-10));
}

TEST_CASE("Every point of the box is located in a triangle that holds it, and no other point is") {
  const Box box = domain_box(resolved({}));
  const Mesh mesh = graded_mesh(box, initial_guess(resolved({})), 500);
  const PointLocator locator(mesh);
  Random random(1);
  for (int k = 0; k < 200; ++k) {
    const Point x = k % 2 == 0 ? Point(random(box.left, box.right), random(box.bottom, box.top))
                               : Point(mesh.vertices.col(k));
    const auto [triangle, L] = locator.locate(x).value();
    REQUIRE(L.minCoeff() > -1e-12);
    REQUIRE((mesh.corners(triangle) * L - x).norm() < 1e-12);
  }
  CHECK(!locator.locate({box.right + 0.01, 1}));
  CHECK(!locator.locate({1, unknown}));
}

TEST_CASE("A mesh that is refined at the walls has corner edges that shrink as 1/triangles") {
  Case c;
  c.inlet = Inlet::rain;
  c.domain = GENERATE(Domain::half, Domain::full);
  const Box box = domain_box(resolved(c));
  const auto corner_edge = [&](int triangles, bool refined) {
    const Mesh mesh = graded_mesh(box, initial_guess(resolved(c)), triangles, refined);
    check_mesh(mesh, box);
    const Curve curve = mesh.surface()[0];
    return curve.length(c.domain == Domain::full ? 0 : curve.edges() - 1);
  };
  CHECK(corner_edge(800, true) < corner_edge(800, false) / 4);
  CHECK_THAT(corner_edge(800, true) / corner_edge(3200, true), WithinRel(4, 0.25));
}

TEST_CASE("A subdivided mesh conforms, and each of its triangles is a small copy of its parent") {
  const Mesh mesh = graded_mesh(domain_box(resolved({})), initial_guess(resolved({})), 300);
  const Mesh fine = subdivided(mesh, 3);
  check_mesh(fine, domain_box(resolved({})));
  REQUIRE(fine.triangles.size() == 9 * mesh.triangles.size());
  for (int t = 0; t < count(fine.triangles); ++t)
    REQUIRE_THAT(fine.area(t), WithinRel(mesh.area(t / 9) / 9, 1e-10));
}
