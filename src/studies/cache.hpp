// Results that are computed once: shared between threads, and kept on disk.
#pragma once

#include <future>
#include <mutex>

#include "archive/archive.hpp"
#include "output/files.hpp"
#include "studies/progress.hpp"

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

/// What a result depends on.
struct CacheKey {
  std::string parameters;
  std::string code;  // a fingerprint of the source that computes it
};

/// An empty folder keeps nothing.
struct DiskCache {
  Path folder;
  Log log;

  /// Hands the entry to `read`. Returns false if it is missing, stale or damaged.
  bool load(const CacheKey& key, const std::function<void(ArchiveReader&)>& read) const;
  /// Replaces any entry for the same parameters. A failure is only logged.
  void store(const CacheKey& key, const std::function<void(ArchiveWriter&)>& write) const;
};

/// The fingerprint of the source files whose paths within src start with one of these.
std::string code_of(const std::vector<std::string>& starts);

}  // namespace efs
