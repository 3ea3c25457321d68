#include "efs/closure.hpp"

namespace efs::closures {

ClosureModel none() {
  return {.name = "none", .summary = "a = 0 and b = 0", .make = [](const ClosureInput&) {
            return Closure{};
          }};
}

}  // namespace efs::closures
