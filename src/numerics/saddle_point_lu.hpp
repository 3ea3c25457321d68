// Sparse LU for matrices [A Bᵀ; B 0] whose values change while their pattern stays.
#pragma once

#include <memory>

#include "numerics/types.hpp"

namespace efs {

enum class Transposed : bool { no, yes };

/// The matrix is scaled, its zero diagonal is shifted a little, and it is factorised without
/// pivoting in a symmetric minimum-degree order. Iterative refinement removes the shift, and also
/// lets the factors of one matrix serve its neighbours.
class SaddlePointLU {
 public:
  SaddlePointLU();
  ~SaddlePointLU();

  /// The pattern is analysed on the first call only. Throws Failure if the matrix is singular.
  void factorise(const SparseMatrix& matrix);
  [[nodiscard]] bool factorised() const;

  /// One back-substitution, with the factors as they are.
  [[nodiscard]] Vector substitute(const Vector& right_side, Transposed transposed) const;

  /// Solves with `matrix` itself, to a relative `tolerance`. If the present factors are worn, or
  /// refine too slowly, it factorises again, and as a last resort with pivoting.
  Vector solve(const SparseMatrix& matrix, const Vector& right_side, Transposed transposed,
               double tolerance);

 private:
  struct Factors;
  std::unique_ptr<Factors> factors_;
};

}  // namespace efs
