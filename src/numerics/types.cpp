#include "numerics/types.hpp"

#include <Eigen/LU>

namespace efs {

SparseMatrix sparse_matrix(Eigen::Index rows, Eigen::Index columns, const Triplets& entries) {
  SparseMatrix matrix(rows, columns);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

Matrix solve_dense(const Matrix& A, const Matrix& B) { return A.partialPivLu().solve(B); }

}  // namespace efs
