// The long computations, each done once: shared between threads, and cached on disk.
#pragma once

#include <future>
#include <mutex>

#include "averaging/averages.hpp"
#include "closure/catalogue.hpp"
#include "output/files.hpp"
#include "shape/optimiser.hpp"
#include "studies/progress.hpp"
#include "studies/workers.hpp"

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

class Workbench {
 public:
  /// An empty `cache` path keeps nothing on disk.
  Workbench(Catalogue closures, Path cache, int threads, Log progress);

  /// Throws BadInput if the steady problem cannot be set up. It computes nothing long.
  void check(const Case& c);
  void check_statistics(const Case& c);

  /// From the case's statistics file, or else from a run of `spin-up` and then `periods` periods.
  const Statistics& statistics(const Case& c);

  Closure closure(const Case& c);
  ShapeProblem problem(const Case& c) { return {c, closure(c)}; }

  /// The surface and the history; not the flow.
  const Solution& surface(const Case& c);

  const Catalogue catalogue;
  Workers workers;
  const Log log;

 private:
  Statistics cached_statistics(const Case& c, const std::string& key);
  Solution cached_surface(const Case& c, const std::string& key);
  [[nodiscard]] Path entry_path(const std::string& key) const;
  void store(const std::string& key, const std::string& bytes) const;

  Path cache_;
  Memo<Statistics> statistics_;
  Memo<Solution> surfaces_;
};

/// The case with another closure.
Case with_closure(Case c, const std::string& closure);

}  // namespace efs
