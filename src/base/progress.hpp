// Lines of progress, from any thread.
#pragma once

#include <chrono>
#include <functional>

#include "base/text.hpp"

namespace efs {

using Log = std::function<void(const std::string& line)>;

inline void silent(const std::string& /*line*/) {}

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Call the result with the time of an unsteady run. Every few seconds it reports the time left.
inline std::function<void(double)> run_progress(const Log& log, double start, double end) {
  return [=, clock = Stopwatch(), next_report = 0.2](double t) mutable {
    const double elapsed = clock.seconds();
    if (elapsed < next_report || t == start) return;
    next_report = elapsed + 3;
    const auto left = static_cast<long>(elapsed * (end - t) / (t - start));
    log("t = " + short_text(t) + " of " + short_text(end) + ", about " + std::to_string(left) +
        " s left");
  };
}

}  // namespace efs
