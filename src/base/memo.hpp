// Results that are computed once, and shared between threads.
#pragma once

#include <functional>
#include <future>
#include <map>
#include <mutex>
#include <string>

namespace efs {

/// The first caller with a key computes its result, and the others wait for it.
template <class Result>
class Memo {
 public:
  const Result& get(const std::string& key, const std::function<Result()>& compute) {
    std::unique_lock lock(mutex_);
    std::shared_future<Result>& entry = entries_[key];
    if (!entry.valid()) entry = std::async(std::launch::deferred, compute);
    const std::shared_future<Result> result = entry;
    lock.unlock();
    return result.get();  // the entry keeps the result alive
  }

 private:
  std::mutex mutex_;
  std::map<std::string, std::shared_future<Result>> entries_;
};

}  // namespace efs
