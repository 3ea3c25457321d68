#include "numerics/saddle_point_lu.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseLU>

#include "numerics/anderson.hpp"

namespace efs {

struct SaddlePointLU::Factors {
  Eigen::SparseLU<SparseMatrix, Eigen::NaturalOrdering<int>> lu;
  Eigen::PermutationMatrix<Eigen::Dynamic> order;
  Vector scale;
  bool pivoting = false;
  bool valid = false;
  int uses = 0;  // substitutions since the factorisation
};

namespace {

/// The scaling that gives A a unit diagonal and B unit rows.
Vector equilibration(const SparseMatrix& matrix) {
  const Eigen::ArrayXd diagonal = matrix.diagonal().cwiseAbs();
  const Vector inverse = (diagonal > 0).select(diagonal.inverse(), 0);
  const Eigen::ArrayXd schur = matrix.cwiseAbs2() * inverse;
  return (diagonal > 0).select(diagonal, schur).rsqrt();
}

}  // namespace

SaddlePointLU::SaddlePointLU() : factors_(std::make_unique<Factors>()) {}
SaddlePointLU::~SaddlePointLU() = default;

bool SaddlePointLU::factorised() const { return factors_->valid; }

void SaddlePointLU::factorise(const SparseMatrix& matrix) {
  auto& [lu, order, scale, pivoting, valid, uses] = *factors_;
  uses = 0;
  scale = equilibration(matrix);
  SparseMatrix scaled = scale.asDiagonal() * matrix * scale.asDiagonal();
  if (!pivoting) {
    for (double& entry : scaled.diagonal()) entry = entry == 0 ? -1e-9 : entry;
  }
  const bool first = order.size() == 0;
  if (first) Eigen::AMDOrdering<int>()(scaled, order);
  SparseMatrix ordered;
  ordered = scaled.twistedBy(order.inverse());
  if (first) {
    lu.isSymmetric(true);
    lu.analyzePattern(ordered);
  }
  lu.setPivotThreshold(pivoting ? 0.01 : 0);
  lu.factorize(ordered);
  valid = lu.info() == Eigen::Success;
  if (!valid) throw Failure("the flow's Jacobian is singular");
}

Vector SaddlePointLU::substitute(const Vector& right_side, Transposed transposed) const {
  auto& [lu, order, scale, pivoting, valid, uses] = *factors_;
  ++uses;
  const Vector b = order.inverse() * scale.cwiseProduct(right_side);
  const Vector x = transposed == Transposed::yes ? Vector(lu.transpose().solve(b)) : lu.solve(b);
  return scale.cwiseProduct(order * x);
}

Vector SaddlePointLU::solve(const SparseMatrix& matrix, const Vector& right_side,
                            Transposed transposed, double tolerance) {
  // Old factors slow every solve that follows. By now they have cost more than new ones would.
  const bool worn = factors_->uses > 100;
  for (int attempt = factorised() && !worn ? 0 : 1; attempt < 3; ++attempt) {
    if (attempt == 2) factors_->pivoting = true;
    if (attempt > 0) factorise(matrix);
    const auto size = [&](const Vector& r) { return factors_->scale.cwiseProduct(r).norm(); };
    Vector x = Vector::Zero(right_side.size());
    Vector residual = right_side;
    Anderson mixing;
    for (int refinement = 0; refinement < 20; ++refinement) {
      const double before = size(residual);
      x += mixing.step(substitute(residual, transposed));
      residual = right_side;
      if (transposed == Transposed::yes) {
        residual.noalias() -= matrix.transpose() * x;
      } else {
        residual.noalias() -= matrix * x;
      }
      if (size(residual) <= tolerance * size(right_side)) return x;
      if (!(size(residual) < before / 2)) break;
    }
  }
  throw Failure("the flow's Jacobian is too ill-conditioned to solve with");
}

}  // namespace efs
