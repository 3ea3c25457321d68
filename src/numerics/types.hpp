// What every file shares: the standard containers, our errors and text, and names for Eigen's
// types.
#pragma once

#include <Eigen/Core>
#include <Eigen/SparseCore>
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "efs/errors.hpp"

namespace efs {

using Point = Eigen::Vector2d;
using Points = Eigen::Matrix2Xd;  // one point in each column
using Matrix2 = Eigen::Matrix2d;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;
using SparseMatrix = Eigen::SparseMatrix<double>;
using Triplets = std::vector<Eigen::Triplet<double>>;

using std::numbers::pi;
constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

constexpr double square(double x) { return x * x; }

inline double cross(const Point& a, const Point& b) { return a.x() * b.y() - a.y() * b.x(); }

/// The vector turned a quarter turn anticlockwise.
inline Point turned(const Point& a) { return {-a.y(), a.x()}; }

/// The size of a container as an int, the type of every index here.
template <class Container>
int count(const Container& items) {
  return static_cast<int>(items.size());
}

/// Does the work. If that refuses its input, the message then starts with the place.
auto within(const std::string& place, const auto& work) try {
  return work();
} catch (const BadInput& error) {
  throw BadInput(place + ": " + error.what());
}

/// The points with these coordinates.
Points zipped(const Vector& xs, const Vector& ys);

/// Repeated entries add up.
SparseMatrix sparse_matrix(Eigen::Index rows, Eigen::Index columns, const Triplets& entries);

/// A⁻¹ B, by LU.
Matrix solve_dense(const Matrix& A, const Matrix& B);

}  // namespace efs
