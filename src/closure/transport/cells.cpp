#include "closure/transport/cells.hpp"

#include "mesh/triangulation.hpp"
#include "numerics/saddle_point_lu.hpp"

namespace efs {
namespace {

/// The distance from the side a-b to the triangle's circumcentre, over the length of that side.
/// It is half the cotangent of the angle at the apex.
double half_transmissibility(const Points& x, int a, int b, int apex) {
  const Point to_a = x.col(a) - x.col(apex);
  const Point to_b = x.col(b) - x.col(apex);
  return to_a.dot(to_b) / cross(to_a, to_b) / 2;
}

/// Voronoi cells are dual to a Delaunay triangulation, which a mesh that has moved no longer is.
Triangulation delaunay_liquid(const Mesh& mesh) {
  std::vector<Triangle> triangles;
  for (int t = 0; t < count(mesh.triangles); ++t) {
    if (mesh.is_liquid(t)) triangles.push_back(mesh.triangles[t]);
  }
  Triangulation liquid(mesh.vertices, triangles);
  liquid.restore_delaunay();
  return liquid;
}

/// Each edge once, with a triangle on its left.
std::vector<Triangulation::Edge> all_edges(const Triangulation& liquid) {
  std::vector<Triangulation::Edge> edges;
  for (int a = 0; a < count(liquid.points()); ++a) {
    for (const auto& [b, apex] : liquid.fan(a)) {
      if (a < b || liquid.apex(b, a) < 0) edges.emplace_back(a, b);
    }
  }
  return edges;
}

/// Which sides of the box a point lies on. The axis of a half box is no wall.
struct BoxSides {
  BoxSides(const Box& box, const Point& x) {
    const double round_off = 1e-9 * std::min(box.right, box.top);
    wall = std::abs(x.x()) > box.right - round_off;
    floor = x.y() < box.bottom + round_off;
    lid = x.y() > box.top - round_off;
  }
  bool wall, floor, lid;
};

std::vector<CellFace> voronoi_faces(const Points& x, const Triangulation& liquid,
                                    const std::function<Vec(Vec)>& velocity) {
  std::vector<CellFace> faces;
  for (const auto& [a, b] : all_edges(liquid)) {
    const double left = half_transmissibility(x, a, b, liquid.apex(a, b));
    const double right =
        liquid.apex(b, a) < 0 ? 0 : half_transmissibility(x, b, a, liquid.apex(b, a));
    // An obtuse triangle on the boundary has its circumcentre outside, and then no face there.
    const double transmissibility = std::max(left + right, 0.0);
    const Point edge = x.col(b) - x.col(a);
    const Point middle = x.col(a) + edge / 2 + (left - right) / 2 * turned(edge);
    const Vec v = velocity({middle.x(), middle.y()});
    faces.push_back(
        {a, b, transmissibility, transmissibility * edge.dot(Point(v.x.value, v.y.value))});
  }
  return faces;
}

/// Half of each edge on that side of the box goes to either end.
std::vector<CellPart> wall_parts(const Points& x, const std::vector<CellFace>& faces,
                                 const Box& box, bool BoxSides::*side) {
  // In a corner the flux is taken this share along each edge, as the wall's and floor's may differ.
  constexpr double off_corner = 1e-3;
  std::vector<CellPart> parts;
  for (const CellFace& face : faces) {
    const BoxSides sides(box, (x.col(face.from) + x.col(face.to)) / 2);
    if (!(sides.*side)) continue;
    for (const auto& [v, other] : {std::pair(face.from, face.to), {face.to, face.from}}) {
      const Point edge = x.col(other) - x.col(v);
      const BoxSides here(box, x.col(v));
      const double share = here.wall && here.floor ? off_corner : 0;
      parts.push_back({v, x.col(v) + share * edge, edge.norm() / 2});
    }
  }
  return parts;
}

/// The outflow, scaled so that it equals the inflow.
Vector balanced(const Vector& entering) {
  const Vector in = entering.cwiseMax(0);
  const Vector out = in - entering;
  return out.sum() > 0 ? Vector(in - in.sum() / out.sum() * out) : out;
}

/// The projection: solves a Poisson equation, and subtracts its gradient from the flows, so that
/// those of each cell add up to zero.
void remove_divergence(Cells& cells) {
  const int n = count(cells.areas);
  Triplets laplacian{{cells.faces[0].from, cells.faces[0].from, 1}};  // fixes the free constant
  for (int v = 0; v < n; ++v) laplacian.emplace_back(v, v, cells.areas[v] > 0 ? 0 : 1);
  Vector excess = cells.inflow;
  for (const auto& [a, b, transmissibility, flow] : cells.faces) {
    laplacian.insert(laplacian.end(), {{a, a, transmissibility},
                                       {a, b, -transmissibility},
                                       {b, b, transmissibility},
                                       {b, a, -transmissibility}});
    excess[a] -= flow;
    excess[b] += flow;
  }
  SaddlePointLU lu;
  lu.factorise(sparse_matrix(n, n, laplacian));
  const Vector potential = lu.substitute(excess, Transposed::no);
  for (CellFace& face : cells.faces)
    face.flow += face.transmissibility * (potential[face.from] - potential[face.to]);
}

}  // namespace

Cells::Cells(const Mesh& mesh, const std::function<Vec(Vec)>& velocity, const Vector& entering)
    : centres(mesh.vertices),
      areas(Vector::Zero(centres.cols())),
      inflow(balanced(entering)),
      copies(mesh.bounds().left == 0 ? 2 : 1) {
  const Box box = mesh.bounds();
  faces = voronoi_faces(centres, delaunay_liquid(mesh), velocity);
  on_side_walls = wall_parts(centres, faces, box, &BoxSides::wall);
  on_floor = wall_parts(centres, faces, box, &BoxSides::floor);

  for (const CellFace& face : faces) {
    const Point edge = centres.col(face.to) - centres.col(face.from);
    for (const int v : {face.from, face.to})
      areas[v] += face.transmissibility * edge.squaredNorm() / 4;
  }
  double liquid = 0;
  for (int t = 0; t < count(mesh.triangles); ++t) liquid += mesh.is_liquid(t) ? mesh.area(t) : 0;
  areas *= liquid / areas.sum();  // the cells of obtuse triangles reach a little over the boundary
  for (int v = 0; v < count(areas); ++v) {
    if (areas[v] > 0) interiors.push_back({v, centres.col(v), areas[v]});
    is_dirichlet.push_back(areas[v] == 0 || BoxSides(box, centres.col(v)).lid);
  }

  const Surface surface = mesh.surface();
  for (int c = 0; c < count(surface); ++c) {
    const Vector lengths = surface[c].node_lengths();
    for (int i = 0; i < count(lengths); ++i)
      on_surface.push_back({mesh.curves[c][i], surface[c].points.col(i), lengths[i]});
  }
  remove_divergence(*this);
}

Vector boundary_inflow(const Flow& flow, const Mesh& mesh) {
  const int children = count(mesh.triangles) / count(flow.mesh.triangles);
  const Box box = mesh.bounds();
  Vector inflow = Vector::Zero(mesh.vertices.cols());
  // Simpson's rule, with the weight of each end falling linearly to the other.
  const auto add = [&](int a, int b, const Eigen::Vector3d& at_a_b_and_middle) {
    const double length = (mesh.vertices.col(b) - mesh.vertices.col(a)).norm();
    inflow[a] += length * (at_a_b_and_middle[0] + 2 * at_a_b_and_middle[2]) / 6;
    inflow[b] += length * (at_a_b_and_middle[1] + 2 * at_a_b_and_middle[2]) / 6;
  };
  for (int t = 0; t < count(mesh.triangles); ++t) {
    for (int k = 0; k < 3 && mesh.is_liquid(t); ++k) {
      const int a = mesh.triangles[t][k];
      const int b = mesh.triangles[t][(k + 1) % 3];
      const Point middle = (mesh.vertices.col(a) + mesh.vertices.col(b)) / 2;
      const BoxSides sides(box, middle);
      if (!sides.floor && !sides.lid) continue;
      const int parent = t / children;
      Element element = flow.element(parent);  // with the walls' own velocities, and no jump a
      element.velocity = flow.state(flow.unknowns.numbers[parent]).head(12).reshaped(2, 6);
      const auto entering = [&](const Point& x) {
        return (sides.floor ? 1 : -1) * element.at(flow.barycentric(parent, x)).v.y();
      };
      add(a, b, {entering(mesh.vertices.col(a)), entering(mesh.vertices.col(b)), entering(middle)});
    }
  }
  const Surface surface = mesh.surface();
  for (int c = 0; c < count(surface); ++c) {
    for (int e = 0; e < surface[c].edges(); ++e) {
      const int a = mesh.curves[c][e];
      const int b = mesh.curves[c][e + 1];
      const Point middle = (mesh.vertices.col(a) + mesh.vertices.col(b)) / 2;
      inflow[a] += flow.problem.rain.flux(mesh.vertices(0, a), middle.x());
      inflow[b] += flow.problem.rain.flux(middle.x(), mesh.vertices(0, b));
      if (!flow.problem.closure.a) continue;
      const Point n = surface[c].normal(e);
      const auto entering = [&](const Point& x) {  // the liquid's velocity is the mean less a n/2
        return velocity_jump(flow.problem, x, n).value.dot(n) / 2;
      };
      add(a, b, {entering(mesh.vertices.col(a)), entering(mesh.vertices.col(b)), entering(middle)});
    }
  }
  return inflow;
}

}  // namespace efs
