#include "numerics/saddle_point_lu.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseLU>

#include "efs/errors.hpp"

namespace efs {

struct SaddlePointLU::Factors {
  Eigen::SparseLU<SparseMatrix, Eigen::NaturalOrdering<int>> lu;
  Eigen::PermutationMatrix<Eigen::Dynamic> order;
  Vector scale;
  bool pivoting = false;
  bool valid = false;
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
  auto& [lu, order, scale, pivoting, valid] = *factors_;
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

Matrix SaddlePointLU::substitute(const Matrix& right_sides, Transposed transposed) const {
  auto& [lu, order, scale, pivoting, valid] = *factors_;
  const Matrix b = (scale.asDiagonal() * right_sides)(order.indices(), Eigen::indexing::all);
  Matrix x;
  if (transposed == Transposed::yes) {
    x = lu.transpose().solve(b);
  } else {
    x = lu.solve(b);
  }
  Matrix solution(x.rows(), x.cols());
  solution(order.indices(), Eigen::indexing::all) = x;
  return scale.asDiagonal() * solution;
}

Matrix SaddlePointLU::solve(const SparseMatrix& matrix, const Matrix& right_sides,
                            Transposed transposed, double tolerance) {
  for (int attempt = factorised() ? 0 : 1; attempt < 3; ++attempt) {
    if (attempt == 2) factors_->pivoting = true;
    if (attempt > 0) factorise(matrix);
    const auto size = [&](const Matrix& r) { return (factors_->scale.asDiagonal() * r).norm(); };
    Matrix x = Matrix::Zero(right_sides.rows(), right_sides.cols());
    Matrix residual = right_sides;
    for (int refinement = 0; refinement < 20; ++refinement) {
      const double before = size(residual);
      x += substitute(residual, transposed);
      residual = right_sides;
      if (transposed == Transposed::yes) {
        residual.noalias() -= matrix.transpose() * x;
      } else {
        residual.noalias() -= matrix * x;
      }
      if (size(residual) <= tolerance * size(right_sides)) return x;
      if (!(size(residual) < before / 10)) break;
    }
  }
  throw Failure("the flow's Jacobian is too ill-conditioned to solve with");
}

}  // namespace efs
