// Not in the paper: Closure::traction, on one edge of the surface:  -∫ T·w.
#pragma once

#include "steady/surface_terms.hpp"

namespace efs {

/// The term with its derivatives. T may read κ, so it depends on the edge's neighbours too.
struct TractionTerm {
  TractionTerm(const FlowProblem& problem, const Mesh& mesh, const SurfaceEdge& edge,
               const Vector& state);

  std::array<int, 4> vertices;  // in a row along the curve, around the edge
  EdgeVector residual = EdgeVector::Zero();
  Eigen::Matrix<double, 8, 8> by_state = Eigen::Matrix<double, 8, 8>::Zero();
  Eigen::Matrix<double, 8, 8> by_vertices = Eigen::Matrix<double, 8, 8>::Zero();
};

}  // namespace efs
