#include "base/workers.hpp"

#include <future>
#include <thread>
#include <vector>

namespace efs {

void Workers::run(int jobs, const std::function<void(int)>& job) {
  // A deferred job runs in the thread that waits for it, and keeps its exception for get().
  std::vector<std::future<void>> results(jobs);
  for (int k = 0; k < jobs; ++k) results[k] = std::async(std::launch::deferred, std::cref(job), k);
  const auto take_spare = [&] {
    if (--spare_ >= 0) return true;
    ++spare_;
    return false;
  };

  std::atomic<int> next = 0;
  std::vector<std::thread> helpers;
  for (int k = next++; k < jobs; k = next++) {
    for (int waiting = jobs - next; waiting > 0 && take_spare(); --waiting) try {
        helpers.emplace_back([&] {
          for (int mine = next++; mine < jobs; mine = next++) results[mine].wait();
          ++spare_;
        });
      } catch (const std::exception&) {  // the system allows no more, so those that run do the jobs
        ++spare_;
        break;
      }
    results[k].wait();
  }
  ++spare_;  // this thread only waits now, so a helper's own jobs may use its place
  for (std::thread& helper : helpers) helper.join();
  --spare_;
  for (std::future<void>& result : results) result.get();
}

}  // namespace efs
