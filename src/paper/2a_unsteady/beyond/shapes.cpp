#include "paper/2a_unsteady/beyond/shapes.hpp"

#include "numerics/disc_area.hpp"
#include "paper/2a_unsteady/momentum_advection.hpp"

namespace efs {
namespace {

/// The area of a shape within a rectangle.
using Coverage = std::function<double(Interval x, Interval y)>;
/// F, ρu and ρv.
using Content = Eigen::Vector3d;

struct Shape {
  Coverage coverage;
  Content content;
};

double overlap(Interval a, Interval b) {
  return std::max(0.0, std::min(a.high, b.high) - std::max(a.low, b.low));
}

Coverage pool(const Problem& c) {
  return [&c, level = first_level(c)](Interval x, Interval y) {
    const int slices = c.ripple_amplitude == 0 ? 1 : 64;
    const double dx = (x.high - x.low) / slices;
    double area = 0;
    for (int n = 0; n < slices; ++n) {
      const double phase = 2 * pi * (x.low + (n + 0.5) * dx) / c.ripple_wavelength;
      area += dx * overlap(y, {0, level + c.ripple_amplitude * std::cos(phase)});
    }
    return area;
  };
}

/// A row (x, y, radius, u, v), stretched along x and squeezed along y at constant area.
Coverage disc(const std::vector<double>& row, double stretch) {
  return [&row, stretch](Interval x, Interval y) {
    return disc_area_within(row[2], {(x.low - row[0]) / stretch, (x.high - row[0]) / stretch},
                            {(y.low - row[1]) * stretch, (y.high - row[1]) * stretch});
  };
}

/// A row (left, bottom, right, top, u, v).
Coverage rectangle(const std::vector<double>& row) {
  return [row](Interval x, Interval y) {
    return overlap(x, {row[0], row[2]}) * overlap(y, {row[1], row[3]});
  };
}

std::vector<Shape> shapes_of(const Problem& c) {
  const Physics physics = scaled_physics(c);
  std::vector<Shape> shapes{{pool(c), {1, 0, 0}}};
  if (const double w = c.stream_half_width; w > 0) {
    const double foot = first_level(c) - std::abs(c.ripple_amplitude);
    shapes.push_back({rectangle({-w, foot, w, c.height}), {1, 0, -c.speed}});
  }
  const auto add = [&](const Shapes& rows, double F, double rho) {
    for (auto row = rows.begin(); row != rows.end(); ++row) {
      if (std::find(row + 1, rows.end(), *row) != rows.end()) continue;  // its twin covers it
      shapes.push_back({row->size() == 5 ? disc(*row, c.disc_stretch) : rectangle(*row),
                        {F, rho * row->end()[-2], rho * row->back()}});
    }
  };
  add(c.liquid_discs, 1, physics.liquid.density);
  add(c.liquid_rectangles, 1, physics.liquid.density);
  add(c.gas_discs, 0, physics.gas.density);
  add(c.gas_rectangles, 0, physics.gas.density);
  return shapes;
}

/// The mean content of a rectangle, with the shapes painted over `below`. It is exact where one
/// outline at most crosses the rectangle; else it is quartered, `levels` times at most.
Content painted(const std::vector<const Shape*>& shapes, Content below, Interval x, Interval y,
                int levels) {
  std::vector<const Shape*> crossing;
  double last_share = 0;
  for (const Shape* shape : shapes) {
    const double share = shape->coverage(x, y) / ((x.high - x.low) * (y.high - y.low));
    if (share > (levels == 0 ? 0.5 - 1e-9 : 1 - 1e-12)) {
      below = shape->content;
      crossing.clear();
    } else if (levels > 0 && share > 1e-12) {
      crossing.push_back(shape);
      last_share = share;
    }
  }
  if (crossing.empty()) return below;
  if (crossing.size() == 1) return below + last_share * (crossing[0]->content - below);
  const auto halves = [](Interval i) {
    return std::array<Interval, 2>{{{i.low, (i.low + i.high) / 2}, {(i.low + i.high) / 2, i.high}}};
  };
  Content sum = Content::Zero();
  for (const Interval half_x : halves(x)) {
    for (const Interval half_y : halves(y)) {
      sum += painted(crossing, below, half_x, half_y, levels - 1);
    }
  }
  return sum / 4;
}

}  // namespace

double first_level(const Problem& c) {
  const double stream = 2 * c.stream_half_width;
  return c.depth - stream * (c.height - c.depth) / (c.width - stream);
}

void paint_shapes(const Problem& c, const Grid& grid, Field& F, FaceField& velocity) {
  const std::vector<Shape> shapes = shapes_of(c);
  std::vector<const Shape*> all;
  all.reserve(shapes.size());
  for (const Shape& shape : shapes) all.push_back(&shape);
  std::array momentum{grid.zeros(), grid.zeros()};  // in each cell
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = 0; i < grid.nx; ++i) {
      const Content content =
          painted(all, Content::Zero(), {grid.x(i), grid.x(i + 1)}, {grid.y(j), grid.y(j + 1)}, 8);
      F[grid.at(i, j)] = content[0];
      for (int d = 0; d < 2; ++d) momentum[d][grid.at(i, j)] = content[1 + d];
    }
  }
  const Physics physics = scaled_physics(c);
  for (const Axis& axis : grid.axes()) {
    grid.for_each(grid.inner_faces(axis), [&](int k) {
      const auto on_face = [&](const Field& f) { return (f[k] + f[k - axis.along]) / 2; };
      velocity[axis.index][k] = on_face(momentum[axis.index]) /
                                mixture(on_face(F), physics.liquid.density, physics.gas.density);
    });
  }
}

}  // namespace efs
