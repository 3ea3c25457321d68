// Ctrl-C asks a long computation to stop at its next step, so that what it has can be saved.
#pragma once

#include <csignal>
#include <map>

#include "efs/errors.hpp"

namespace efs {

/// While one of these lives, SIGINT, SIGTERM and SIGHUP ask for a stop instead of killing the
/// program. So does a closed pipe, which may go with the terminal. A second Ctrl-C kills it.
/// If the stop was asked for by a Ctrl-C at the terminal, the guard passes that on when it ends.
/// The program then dies of the signal, which tells a shell to stop its loop as well. Only the
/// program makes one; the library's functions leave the caller's handlers alone.
class InterruptGuard {
 public:
  InterruptGuard();
  ~InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;

 private:
  std::map<int, struct sigaction> previous_;
};

/// Whether a stop has been asked for. It stays true until the guard ends.
bool interrupted();

/// A Failure, so that whatever saves the last good state after a failure does so here too.
struct Interrupted : Failure {
  Interrupted() : Failure("interrupted") {}
};

inline void stop_if_interrupted() {
  if (interrupted()) throw Interrupted();
}

}  // namespace efs
