#include "runs/workers.hpp"

#include <exception>
#include <thread>
#include <vector>

namespace efs {

void Workers::run(int jobs, const std::function<void(int)>& job) {
  std::vector<std::exception_ptr> errors(jobs);
  const auto attempt = [&](int k) {
    try {
      job(k);
    } catch (...) {
      errors[k] = std::current_exception();
    }
  };
  const auto take_spare = [&] {
    if (--spare_ >= 0) return true;
    ++spare_;
    return false;
  };

  std::atomic<int> next = 0;
  std::vector<std::thread> helpers;
  for (int k = next++; k < jobs; k = next++) {
    for (int waiting = jobs - next; waiting > 0 && take_spare(); --waiting) {
      helpers.emplace_back([&] {
        for (int mine = next++; mine < jobs; mine = next++) attempt(mine);
        ++spare_;
      });
    }
    attempt(k);
  }
  ++spare_;  // this thread only waits now, so a helper's own jobs may use its place
  for (std::thread& helper : helpers) helper.join();
  --spare_;
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace efs
