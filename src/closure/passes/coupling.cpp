#include "closure/passes/coupling.hpp"

#include <algorithm>
#include <utility>

namespace efs {
namespace {

constexpr double stride_growth = 3;       // after a stage that is solved
constexpr double stride_reduction = 4;    // after one that fails
constexpr double shortest_stride = 1e-3;  // with shorter ones, the passes allowed would not suffice

/// (1 - θ) first + θ second. A term that is left out is zero.
template <class Value, class... Arguments>
std::function<Value(Arguments...)> mixed(const std::function<Value(Arguments...)>& first,
                                         const std::function<Value(Arguments...)>& second,
                                         double theta) {
  if (!first && !second) return {};
  return [first, second, theta](Arguments... at) {
    return Real(1 - theta) * (first ? first(at...) : Value{}) +
           Real(theta) * (second ? second(at...) : Value{});
  };
}

}  // namespace

Closure Coupling::applied_to(Closure coupled) const {
  if (is_full()) return coupled;
  coupled.b = mixed(first_.b, coupled.b, strength_);
  coupled.a = mixed(first_.a, coupled.a, strength_);
  coupled.traction = mixed(first_.traction, coupled.traction, strength_);
  coupled.stress = mixed(first_.stress, coupled.stress, strength_);
  coupled.force = mixed(first_.force, coupled.force, strength_);
  return coupled;
}

void Coupling::raise() {
  const double stride = strength_ - std::exchange(reached_, strength_);
  strength_ = std::min(reached_ + stride_growth * stride, 1.0);
}

bool Coupling::lower() {
  const double stride = (strength_ - reached_) / stride_reduction;
  if (stride < shortest_stride) return false;
  strength_ = reached_ + stride;
  is_staged_ = true;
  return true;
}

}  // namespace efs
