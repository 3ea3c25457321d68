// What a closure is: the terms a and b of (26e) and (26f). Public; see notes/closures.md.
#pragma once

#include <functional>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "efs/errors.hpp"
#include "efs/real.hpp"

namespace efs {

/// Functions of the position x, the normal n out of the liquid and the mean velocity v.
/// One that is left out is zero.
struct Closure {
  std::function<Vec(Vec x, Vec n, Vec v)> b{};  ///< (26f): the extra traction
  std::function<Real(Vec x, Vec n)> a{};        ///< (26e): the jump of the normal velocity
};

/// A symmetric tensor.
struct Tensor {
  Real xx, xy, yy;
};

inline Vec operator*(const Tensor& t, const Vec& n) {
  return {t.xx * n.x + t.xy * n.y, t.xy * n.x + t.yy * n.y};
}

/// Time averages of the unsteady flow, as smooth functions of the position.
struct MeanFields {
  std::function<Real(Vec x)> fraction;             ///< ⟨F⟩
  std::function<Tensor(Vec x)> covariance;         ///< ⟨v'v'⟩
  std::function<Tensor(Vec x)> liquid_covariance;  ///< the same, with F v in place of v
};

/// What a closure is built from, in the scaled units (the liquid's density is 1).
struct ClosureInput {
  double radius = 0;                           ///< r
  double period = 0;                           ///< T
  double speed = 0;                            ///< V_d
  double width = 0;                            ///< of the box
  double height = 0;                           ///< of the box
  double depth = 0;                            ///< of the pool
  double gravity = 0;                          ///< g
  double density_jump = 0;                     ///< ρ_L - ρ_G
  std::map<std::string, double> parameters{};  ///< the closure's own, by name
  MeanFields mean{};                           ///< filled if the model needs statistics
};

/// One of a closure's own parameters. It becomes a key and a flag.
struct Parameter {
  std::string name;
  double value = 0;  ///< the default
  std::string meaning{};
  double least = std::numeric_limits<double>::lowest();
  double most = std::numeric_limits<double>::max();
};

/// A named recipe for a closure.
struct ClosureModel {
  std::string name;
  std::string summary{};
  std::vector<Parameter> parameters{};
  bool needs_statistics = false;
  std::function<Closure(const ClosureInput&)> make{};
};

}  // namespace efs
