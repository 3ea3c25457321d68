// A number that carries its own derivatives, so that a closure needs none by hand. Public.
#pragma once

#include <array>
#include <cmath>
#include <compare>
#include <cstddef>
#include <numbers>

namespace efs {

/// Use it like a double. `slope` holds its derivatives by the closure's arguments.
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
using std::atan2, std::cosh, std::erf, std::hypot, std::sinh, std::tan;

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

/// A symmetric tensor.
struct Tensor {
  Real xx, xy, yy;
};

inline Vec operator*(const Tensor& t, const Vec& n) {
  return {t.xx * n.x + t.xy * n.y, t.xy * n.x + t.yy * n.y};
}

// The rest are templates only so that a user's own function of the same name wins over them.
// clang-format off
template <int = 0> Real tan(const Real& a) { return sin(a) / cos(a); }
template <int = 0> Real sinh(const Real& a) { return chain(sinh(a.value), cosh(a.value), a); }
template <int = 0> Real cosh(const Real& a) { return chain(cosh(a.value), sinh(a.value), a); }
template <int = 0> Real erf(const Real& a) {
  return chain(erf(a.value), 2 * std::numbers::inv_sqrtpi * exp(-a.value * a.value), a);
}
template <int = 0> Real pow(const Real& a, const Real& p) {
  const double f = pow(a.value, p.value);
  return chain(f, 1, pow(a, p.value), f == 0 ? 0 : f * log(a.value), p);
}
template <int = 0> Real hypot(const Real& a, const Real& b) { return sqrt(a * a + b * b); }
template <int = 0> Real atan2(const Real& y, const Real& x) {
  const double r2 = x.value * x.value + y.value * y.value;
  return chain(atan2(y.value, x.value), x.value / r2, y, -y.value / r2, x);
}
/// 0 up to x = `from`, 1 from x = `to` on, and with two continuous derivatives.
template <int = 0> Real smoothstep(const Real& from, const Real& to, const Real& x) {
  const Real s = min(max((x - from) / (to - from), 0), 1);
  return s * s * s * (10 + s * (6 * s - 15));
}

template <int = 0> Vec operator-(const Vec& a) { return {-a.x, -a.y}; }
template <int = 0> Vec operator*(const Vec& a, const Real& s) { return s * a; }
template <int = 0> Vec operator/(const Vec& a, const Real& s) { return {a.x / s, a.y / s}; }
template <int = 0> Vec& operator+=(Vec& a, const Vec& b) { return a = a + b; }
template <int = 0> Vec& operator-=(Vec& a, const Vec& b) { return a = a - b; }
template <int = 0> Vec& operator*=(Vec& a, const Real& s) { return a = a * s; }
template <int = 0> Vec& operator/=(Vec& a, const Real& s) { return a = a / s; }
template <int = 0> Real norm(const Vec& a) { return sqrt(dot(a, a)); }

template <int = 0> Tensor operator*(const Real& s, const Tensor& t) {
  return {s * t.xx, s * t.xy, s * t.yy};
}
template <int = 0> Tensor operator+(const Tensor& a, const Tensor& b) {
  return {a.xx + b.xx, a.xy + b.xy, a.yy + b.yy};
}
template <int = 0> Tensor operator-(const Tensor& t) { return -1 * t; }
template <int = 0> Tensor operator-(const Tensor& a, const Tensor& b) { return a + -b; }
template <int = 0> Tensor operator*(const Tensor& t, const Real& s) { return s * t; }
template <int = 0> Tensor operator/(const Tensor& t, const Real& s) { return 1 / s * t; }
template <int = 0> Tensor& operator+=(Tensor& a, const Tensor& b) { return a = a + b; }
template <int = 0> Tensor& operator-=(Tensor& a, const Tensor& b) { return a = a - b; }
template <int = 0> Tensor& operator*=(Tensor& t, const Real& s) { return t = t * s; }
template <int = 0> Tensor& operator/=(Tensor& t, const Real& s) { return t = t / s; }
/// The square root of t : t.
template <int = 0> Real norm(const Tensor& t) {
  return sqrt(t.xx * t.xx + 2 * t.xy * t.xy + t.yy * t.yy);
}
// clang-format on

}  // namespace efs
