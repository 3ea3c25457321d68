// Sec. II A, eq. (9): the surface force on each face, for one connected piece after another.
#include "paper/2a_unsteady/surface_force.hpp"

#include <span>

namespace efs {

void SurfaceForce::update(const Field& F) {
  segments_.update(F);
  kappa_ = physics_.surface_tension > 0 ? curvatures(grid_, F, segments_, method_)
                                        : Vector::Zero(segments_.size());
  faces_.clear();
  std::vector<bool> seen(segments_.size());
  std::vector<int> piece;  // the segments of one connected piece of the interface
  const auto join = [&](int n) {
    if (seen[n] || !segments_[n].in_box) return;
    seen[n] = true;
    piece.push_back(n);
  };
  for (int seed = 0; seed < segments_.size(); ++seed) {
    piece.clear();
    join(seed);
    const int first_face = count(faces_);
    // Whether it touches the first and the last column of cells, and likewise the rows.
    Eigen::Array<bool, 2, 2> touches = Eigen::Array<bool, 2, 2>::Zero();
    for (int p = 0; p < count(piece); ++p) {
      const int k = segments_[piece[p]].cell;
      const auto [i, j] = grid_.cell(k);
      touches = touches ||
                Eigen::Array<bool, 2, 2>{{i == 0, i == grid_.nx - 1}, {j == 0, j == grid_.ny - 1}};
      add_faces(F, piece[p]);
      segments_.for_each_near(k, 1, join);
    }
    for (int d = 0; d < 2 && touches.count() < 2; ++d) {
      if (!touches.row(d).any()) cancel_net_force(first_face, d);
    }
  }
}

/// Finds the force P ΔF on the four faces of segment n's cell. If the next cell has a segment too,
/// the two have different P. Then ΔF is split at the face, where F is the share of the face that is
/// wet, and each part is multiplied by the P of its own cell.
void SurfaceForce::add_faces(const Field& F, int n) {
  const double weight_jump = physics_.density_jump() * physics_.gravity;
  const auto P = [&](int m, double y) {
    const double y_Gamma = segments_[m].middle.y() * grid_.hx;
    return physics_.surface_tension * kappa_[m] + weight_jump * (y_Gamma - y);
  };
  const int cell = segments_[n].cell;
  const std::array<int, 2> place = grid_.cell(cell);
  for (const Axis& axis : grid_.axes()) {
    const int d = axis.index;
    for (const int ahead : {0, 1}) {
      const int k = cell + ahead * axis.along;
      const int line = place[d] + ahead;
      const double side = ahead - 0.5;
      const int next = ahead == 1 ? k : k - axis.along;
      const int m = segments_.in_cell(next);
      const bool on_wall = line == 0 || line == (d == 0 ? grid_.nx : grid_.ny);
      if (on_wall || m > n) continue;  // the later of two segments adds their face

      const double y = grid_.y(d == 0 ? place[1] + 0.5 : line);
      double force = P(n, y) * (F[next] - F[cell]);
      if (m >= 0) {
        const double wet =
            (segments_[n].line.wet_share(d, side) + segments_[m].line.wet_share(d, -side)) / 2;
        force += (P(m, y) - P(n, y)) * (F[next] - wet);
      }
      faces_.push_back({d, k, line, F[k] - F[k - axis.along], 2 * side * force});
    }
  }
}

/// A drop or a bubble cannot push itself along: ∮ κ n ds = 0, in any direction d in which no wall
/// holds it. What the grid leaves of that sum is taken off as a P that is linear in x_d.
void SurfaceForce::cancel_net_force(int first_face, int d) {
  const std::span<Face> piece = std::span(faces_).subspan(first_face);
  double force = 0;
  double area = 0;  // ∮ x n ds, in cells
  double outline = 0;
  double centre = 0;
  for (const Face& face : piece) {
    if (face.d != d) continue;
    force += face.force;
    area += face.line * face.dF;
    outline += std::abs(face.dF);
    centre += face.line * std::abs(face.dF);
  }
  // Area over outline is half the mean thickness. A piece under half a cell thick encloses too
  // little for the correction, which divides by its area.
  constexpr double least_half_thickness = 0.25;
  if (!(std::abs(area) > least_half_thickness * outline)) return;
  for (Face& face : piece) {
    const double x_d = face.d == d ? face.line : grid_.cell(face.k)[d] + 0.5;
    face.force -= force / area * (x_d - centre / outline) * face.dF;
  }
}

void SurfaceForce::accelerate(const FaceField& inverse_density, double dt,
                              FaceField& velocity) const {
  const std::array dt_by_h{dt / grid_.hx, dt / grid_.hy};
  for (const auto& [d, k, line, dF, force] : faces_) {
    velocity[d][k] += dt_by_h[d] * inverse_density[d][k] * force;
  }
}

}  // namespace efs
