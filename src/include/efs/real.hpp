// A number that carries its own derivatives, so that a closure needs none by hand. Public.
#pragma once

#include <array>
#include <cmath>
#include <compare>
#include <cstddef>

namespace efs {

/// Use it like a double. `slope` holds the derivatives by (x, y, n_x, n_y, u, v).
struct Real {
  double value = 0;
  std::array<double, 6> slope{};

  Real() = default;
  Real(double constant) : value(constant) {}  // implicit, so that formulas can mix in doubles
};

/// The chain rule for f(a, b), given f and its two partial derivatives.
inline Real chain(double f, double df_da, const Real& a, double df_db = 0, const Real& b = {}) {
  // A constant argument contributes nothing, even where f is infinitely steep.
  const auto term = [](double df, double slope) { return slope == 0 ? 0 : df * slope; };
  Real result(f);
  for (std::size_t k = 0; k < result.slope.size(); ++k) {
    result.slope[k] = term(df_da, a.slope[k]) + term(df_db, b.slope[k]);
  }
  return result;
}

inline Real operator-(const Real& a) { return chain(-a.value, -1, a); }
inline Real operator+(const Real& a, const Real& b) { return chain(a.value + b.value, 1, a, 1, b); }
inline Real operator-(const Real& a, const Real& b) {
  return chain(a.value - b.value, 1, a, -1, b);
}
inline Real operator*(const Real& a, const Real& b) {
  return chain(a.value * b.value, b.value, a, a.value, b);
}
inline Real operator/(const Real& a, const Real& b) {
  return chain(a.value / b.value, 1 / b.value, a, -a.value / (b.value * b.value), b);
}
inline Real& operator+=(Real& a, const Real& b) { return a = a + b; }
inline Real& operator-=(Real& a, const Real& b) { return a = a - b; }
inline Real& operator*=(Real& a, const Real& b) { return a = a * b; }
inline Real& operator/=(Real& a, const Real& b) { return a = a / b; }
inline bool operator==(const Real& a, const Real& b) { return a.value == b.value; }
inline std::partial_ordering operator<=>(const Real& a, const Real& b) {
  return a.value <=> b.value;
}

// On plain doubles, these names keep their usual meaning.
using std::abs, std::atan, std::cos, std::exp, std::log, std::pow, std::sin, std::sqrt, std::tanh;

inline Real abs(const Real& a) { return a.value < 0 ? -a : a; }
inline Real min(const Real& a, const Real& b) { return b < a ? b : a; }
inline Real max(const Real& a, const Real& b) { return b > a ? b : a; }
inline Real sqrt(const Real& a) { return chain(sqrt(a.value), 0.5 / sqrt(a.value), a); }
inline Real exp(const Real& a) { return chain(exp(a.value), exp(a.value), a); }
inline Real log(const Real& a) { return chain(log(a.value), 1 / a.value, a); }
inline Real sin(const Real& a) { return chain(sin(a.value), cos(a.value), a); }
inline Real cos(const Real& a) { return chain(cos(a.value), -sin(a.value), a); }
inline Real atan(const Real& a) { return chain(atan(a.value), 1 / (1 + a.value * a.value), a); }
inline Real tanh(const Real& a) { return chain(tanh(a.value), 1 - pow(tanh(a.value), 2), a); }
inline Real pow(const Real& a, double p) {
  return chain(pow(a.value, p), p == 0 ? 0 : p * pow(a.value, p - 1), a);
}

/// A vector in the plane: x runs from the axis, y from the floor.
struct Vec {
  Real x, y;
};

inline Vec operator+(const Vec& a, const Vec& b) { return {a.x + b.x, a.y + b.y}; }
inline Vec operator-(const Vec& a, const Vec& b) { return {a.x - b.x, a.y - b.y}; }
inline Vec operator*(const Real& s, const Vec& a) { return {s * a.x, s * a.y}; }
inline Real dot(const Vec& a, const Vec& b) { return a.x * b.x + a.y * b.y; }

}  // namespace efs
