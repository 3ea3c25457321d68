// Sec. II A, eq. (9): the surface force on the faces of the cells that the interface cuts.
#include "paper/2a_unsteady/surface_force.hpp"

#include "paper/2a_unsteady/beyond/force_corrections.hpp"

namespace efs {

void SurfaceForce::update(const Field& F) {
  segments_.update(F);
  const Vector kappa = physics_.surface_tension > 0 ? curvatures(grid_, F, segments_, method_)
                                                    : Vector::Zero(segments_.size());
  // P at the height y, with the κ and the height y_Γ of one segment.
  const auto P = [&](int segment, double y) {
    const double tension = physics_.surface_tension * kappa[segment];  // γκ, of (9)
    const double y_Gamma = segments_[segment].middle.y() * grid_.hx;
    return tension + physics_.density_jump() * physics_.gravity * (y_Gamma - y);
  };

  find_faces(F);
  for (InterfaceFace& face : faces_) {
    face.force = P(face.segment, face.y) * face.dF;  // (9), times the cell size
  }

  // Ours: two small corrections, which help a drop to come to rest.
  share_faces_between_segments(segments_, F, P, faces_);
  cancel_net_forces(grid_, segments_, faces_);
}

/// ∇F is zero away from the interface, so only the faces of the segments' cells feel the force. A
/// face on a wall has a given velocity, and is left out.
void SurfaceForce::find_faces(const Field& F) {
  faces_.clear();
  const auto [x, y] = grid_.axes();
  for (int n = 0; n < segments_.size(); ++n) {
    if (!segments_[n].in_box) continue;
    const auto [i, j] = grid_.cell(segments_[n].cell);
    if (i > 0) add_face(F, n, x, i, j);                 // west
    if (i + 1 < grid_.nx) add_face(F, n, x, i + 1, j);  // east
    if (j > 0) add_face(F, n, y, i, j);                 // south
    if (j + 1 < grid_.ny) add_face(F, n, y, i, j + 1);  // north
  }
}

/// Lists the face at which the cell (i, j) begins along the axis.
void SurfaceForce::add_face(const Field& F, int segment, const Axis& axis, int i, int j) {
  const int k = grid_.at(i, j);
  const int behind = k - axis.along;  // the face lies between this cell and k
  const int other_segment = segments_.in_cell(segments_[segment].cell == k ? behind : k);
  if (other_segment > segment) return;  // that one will list the face, which must count only once
  const bool upright = axis.index == 0;
  faces_.push_back({.d = axis.index,
                    .k = k,
                    .line = upright ? i : j,
                    .segment = segment,
                    .other_segment = other_segment,
                    .y = grid_.y(upright ? j + 0.5 : j),
                    .dF = F[k] - F[behind]});
}

void SurfaceForce::accelerate(const FaceField& inverse_density, double dt,
                              FaceField& velocity) const {
  const std::array dt_by_h{dt / grid_.hx, dt / grid_.hy};
  for (const InterfaceFace& face : faces_) {
    velocity[face.d][face.k] += dt_by_h[face.d] * inverse_density[face.d][face.k] * face.force;
  }
}

}  // namespace efs
