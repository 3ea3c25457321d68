// Sec. V, Algorithm 1: how a search for the surface ends.
#pragma once

#include <functional>
#include <string>

#include "base/interrupt.hpp"

namespace efs {

enum class End {
  converged,
  stalled,            // no step lowers J, or J falls too slowly
  closed_gap,         // the surface all but touches itself or the box
  out_of_iterations,  // max-iterations
  breakdown,          // no mesh or no flow was found, or the closure failed
  interrupted
};

struct Ending {
  End reason = End::converged;
  std::string cause{};  // the same in words, for people; empty if the search converged

  [[nodiscard]] bool converged() const { return reason == End::converged; }
};

/// The mesher, the flow solver and a closure throw if they cannot go on. That ends a search too.
inline Ending ending_of(const std::function<Ending()>& search) try {
  return search();
} catch (const Failure& failure) {
  return {interrupted() ? End::interrupted : End::breakdown, failure.what()};
}

}  // namespace efs
