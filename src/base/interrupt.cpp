#include "base/interrupt.hpp"

#include <atomic>
#include <chrono>
#include <csignal>

namespace efs {
namespace {

/// `timeout` and `make` pass a signal on, so one Ctrl-C may arrive twice. No hand is this quick.
constexpr std::chrono::milliseconds same_keystroke{50};

using Clock = std::chrono::steady_clock;
constexpr Clock::time_point never = Clock::time_point::max();

/// When the stop was asked for. It is static because a signal handler can reach nothing else.
std::atomic<Clock::time_point>& asked_at() {
  static std::atomic<Clock::time_point> time = never;
  return time;
}

void on_signal(int signal) {
  if (!interrupted()) asked_at() = Clock::now();
  if (signal != SIGINT || Clock::now() - asked_at().load() < same_keystroke) return;
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

}  // namespace

bool interrupted() { return asked_at().load() != never; }

InterruptGuard::InterruptGuard() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    previous_[signal] = std::signal(signal, on_signal);
  }
  if (previous_[SIGHUP] == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // as under nohup
  if (previous_[SIGPIPE] == SIG_IGN) std::signal(SIGPIPE, SIG_IGN);
}

InterruptGuard::~InterruptGuard() {
  for (const auto& [signal, handler] : previous_) std::signal(signal, handler);
  asked_at() = never;
}

}  // namespace efs
