#include "check.hpp"

#include <iostream>

namespace efs::labs {

void compare(const std::string& what, const Vector& yours, const Vector& exact, double tolerance,
             const std::vector<Trap>& traps) {
  const auto wrong = [&](const std::string& how) { return Mistake{what + " " + how}; };
  if (yours.size() != exact.size()) {
    throw wrong("has " + std::to_string(yours.size()) + " entries, and not " +
                std::to_string(exact.size()) + ".");
  }
  if (!yours.allFinite()) {
    throw wrong("is NaN or infinite. Look for a division by zero, or a variable that is not set.");
  }
  const double allowed = tolerance * exact.lpNorm<Eigen::Infinity>();
  const auto is = [&](const Vector& values) {
    return (yours - values).lpNorm<Eigen::Infinity>() <= allowed;
  };
  if (is(exact)) return;
  if (is(-exact)) throw wrong("has the wrong sign.");
  for (const Trap& trap : traps) {
    if (is(trap.values)) throw wrong("is wrong: " + trap.advice);
  }
  if (is(0 * exact)) throw wrong("is zero, and should not be.");
  const double factor = yours.dot(exact) / exact.squaredNorm();
  if (exact.size() > 1 && is(factor * exact)) {
    throw wrong("is " + short_text(factor, 3) + " times the exact one: a factor is wrong.");
  }
  Eigen::Index worst = 0;
  (yours - exact).cwiseAbs().maxCoeff(&worst);
  throw wrong("is wrong: at worst it is " + short_text(yours[worst], 6) + ", where " +
              short_text(exact[worst], 6) + " is exact.");
}

void praise(const std::string& step) { std::cout << "  ok  " << step << '\n' << std::flush; }

}  // namespace efs::labs
