#include "numerics/types.hpp"

#include <Eigen/LU>

namespace efs {

Points zipped(const Vector& xs, const Vector& ys) {
  return (Points(2, xs.size()) << xs.transpose(), ys.transpose()).finished();
}

SparseMatrix sparse_matrix(Eigen::Index rows, Eigen::Index columns, const Triplets& entries) {
  SparseMatrix matrix(rows, columns);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

Matrix solve_dense(const Matrix& A, const Matrix& B) { return A.partialPivLu().solve(B); }

}  // namespace efs
