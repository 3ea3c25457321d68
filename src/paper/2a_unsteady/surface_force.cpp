// Sec. II A, eq. (9): the surface force on the faces of the cells that the interface cuts.
#include "paper/2a_unsteady/surface_force.hpp"

#include "paper/2a_unsteady/beyond/force_corrections.hpp"

namespace efs {

void SurfaceForce::update(const Field& F) {
  segments_.update(F);
  const Vector kappa = physics_.surface_tension > 0 ? curvatures(grid_, F, segments_, method_)
                                                    : Vector::Zero(segments_.size());
  const auto P = [&](int segment, double y) {
    const double tension = physics_.surface_tension * kappa[segment];  // γκ, of (9)
    const double y_Gamma = segments_[segment].middle.y() * grid_.hx;
    return tension + physics_.density_jump() * physics_.gravity * (y_Gamma - y);
  };

  find_faces(F);
  for (InterfaceFace& face : faces_) {
    face.force = P(face.segment, face.y) * face.dF;  // (9), times the cell size

    // Ours: if both cells hold a segment, they share dF, and each part takes its own cell's P.
    if (face.next_segment < 0) continue;
    face.force += (P(face.next_segment, face.y) - P(face.segment, face.y)) *
                  next_cells_part_of_dF(segments_, F, face);
  }
  cancel_net_forces(grid_, segments_, faces_);  // ours: no drop may push itself along
}

/// The four faces of each segment's cell, but for those on the walls.
void SurfaceForce::find_faces(const Field& F) {
  faces_.clear();
  for (int n = 0; n < segments_.size(); ++n) {
    if (!segments_[n].in_box) continue;
    const std::array<int, 2> place = grid_.cell(segments_[n].cell);
    for (const Axis& axis : grid_.axes()) {
      const int d = axis.index;
      for (const int ahead : {0, 1}) {
        const int k = segments_[n].cell + ahead * axis.along;
        const int line = place[d] + ahead;
        const int next = segments_.in_cell(ahead == 1 ? k : k - axis.along);
        const bool on_wall = line == 0 || line == (d == 0 ? grid_.nx : grid_.ny);
        if (on_wall || next > n) continue;  // the later of two segments adds their face
        const double y = grid_.y(d == 0 ? place[1] + 0.5 : line);
        faces_.push_back({d, k, line, n, next, y, F[k] - F[k - axis.along]});
      }
    }
  }
}

void SurfaceForce::accelerate(const FaceField& inverse_density, double dt,
                              FaceField& velocity) const {
  const std::array dt_by_h{dt / grid_.hx, dt / grid_.hy};
  for (const InterfaceFace& face : faces_) {
    velocity[face.d][face.k] += dt_by_h[face.d] * inverse_density[face.d][face.k] * face.force;
  }
}

}  // namespace efs
