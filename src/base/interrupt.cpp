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

struct StopRequest {
  std::atomic<Clock::time_point> time = never;
  std::atomic<bool> is_typed = false;
};

/// It is static because a signal handler can reach nothing else.
StopRequest& stop_request() {
  static StopRequest request;
  return request;
}

void on_signal(int signal, siginfo_t* info, void* /*context*/) {
  StopRequest& request = stop_request();
  if (!interrupted()) request.time = Clock::now();
  if (signal != SIGINT) return;
  if (info->si_pid == 0 && info->si_code != SI_USER) request.is_typed = true;  // no program sent it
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
