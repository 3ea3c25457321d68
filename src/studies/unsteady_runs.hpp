// The statistics of a case: from its file, from the cache, or from a new unsteady run.
#pragma once

#include "averaging/statistics.hpp"
#include "studies/cache.hpp"

namespace efs {

class UnsteadyRuns {
 public:
  explicit UnsteadyRuns(DiskCache cache) : cache_(std::move(cache)) {}

  /// Throws BadInput if the case can have no statistics. It computes nothing long.
  void check(const Case& c);

  /// From the case's statistics file, or else from a run of `spin-up` and then `periods` periods.
  const Statistics& statistics(const Case& c);

  /// What they depend on.
  static CacheKey key(const Case& c);

 private:
  [[nodiscard]] Statistics run(const Case& c) const;

  DiskCache cache_;
  Memo<Statistics> done_;
};

}  // namespace efs
