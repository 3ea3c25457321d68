#include "base/interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>

namespace efs {
namespace {

/// `timeout` and `make` pass a signal on, so one Ctrl-C may arrive twice. No hand is this quick.
constexpr std::chrono::milliseconds same_keystroke{50};

using Clock = std::chrono::steady_clock;
constexpr Clock::time_point never = Clock::time_point::max();

struct StopRequest {
  std::atomic<Clock::time_point> time = never;
  std::atomic<bool> is_typed = false;
};

/// It is static because a signal handler can reach nothing else.
StopRequest& stop_request() {
  static StopRequest request;
  return request;
}

/// Whether a SIGINT comes from the terminal, and not from a program.
bool comes_from_keyboard(const siginfo_t& info) {
#ifdef SI_KERNEL
  return info.si_code == SI_KERNEL;
#else
  // macOS names a sender for every signal. There we ask if this is a terminal's foreground job.
  const int saved_errno = errno;
  bool is_in_foreground = false;
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    is_in_foreground = is_in_foreground || tcgetpgrp(stream) == getpgrp();
  errno = saved_errno;
  return is_in_foreground && info.si_pid != getpid();
#endif
}

void on_signal(int signal, siginfo_t* info, void* /*context*/) {
  StopRequest& request = stop_request();
  if (!interrupted()) request.time = Clock::now();
  if (signal != SIGINT) return;
  if (comes_from_keyboard(*info)) request.is_typed = true;
  if (Clock::now() - request.time.load() < same_keystroke) return;
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

}  // namespace

bool interrupted() { return stop_request().time.load() != never; }

InterruptGuard::InterruptGuard() {
  struct sigaction action {};
  action.sa_sigaction = on_signal;
  action.sa_flags = SA_SIGINFO | SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    sigaction(signal, nullptr, &previous_[signal]);
    const bool may_stay_ignored = signal == SIGHUP || signal == SIGPIPE;  // as under nohup
    if (!may_stay_ignored || previous_[signal].sa_handler != SIG_IGN)
      sigaction(signal, &action, nullptr);
  }
}

InterruptGuard::~InterruptGuard() {
  for (const auto& [signal, action] : previous_) sigaction(signal, &action, nullptr);
  stop_request().time = never;
  if (stop_request().is_typed.exchange(false)) std::raise(SIGINT);
}

}  // namespace efs
