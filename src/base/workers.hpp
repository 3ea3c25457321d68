// Independent jobs on a fixed number of threads. No result depends on that number.
#pragma once

#include <atomic>
#include <functional>

namespace efs {

class Workers {
 public:
  explicit Workers(int threads) : spare_(threads - 1) {}

  /// Calls job(0) to job(jobs - 1), starting them in order, on this thread and on any that are
  /// spare. A job may call this again. Rethrows the exception of the first job that had one.
  void run(int jobs, const std::function<void(int)>& job);

 private:
  std::atomic<int> spare_;
};

}  // namespace efs
