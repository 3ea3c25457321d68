// Lines of progress, from any thread.
#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "numerics/text.hpp"

namespace efs {

using Log = std::function<void(const std::string& line)>;

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Reports on an unsteady run every few seconds, with the time left.
class RunProgress {
 public:
  RunProgress(Log log, double start, double end) : log_(std::move(log)), start_(start), end_(end) {}

  void update(double t) {
    const double elapsed = clock_.seconds();
    if (elapsed < next_report_) return;
    next_report_ = elapsed + 3;
    const auto left = static_cast<long>(elapsed * (end_ - t) / (t - start_));
    log_("t = " + short_text(t) + " of " + short_text(end_) + ", about " + std::to_string(left) +
         " s left");
  }

 private:
  Log log_;
  double start_;
  double end_;
  Stopwatch clock_;
  double next_report_ = 0.2;
};

}  // namespace efs
