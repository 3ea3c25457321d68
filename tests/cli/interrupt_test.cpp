// Ctrl-C and its like: the program keeps what it has, and the library keeps out of it.
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

#include "base/interrupt.hpp"
#include "efs/efs.hpp"
#include "support.hpp"

namespace {

/// The paper's kind of closure, which calls `act` when it has been evaluated so many times.
ClosureModel closure_that(const std::function<void()>& act, int calls) {
  return {.name = "mine", .make = [=](const ClosureInput&) {
            return Closure{.b = [act, left = std::make_shared<int>(calls)](Vec, Vec n, Vec) {
              if (--*left == 0) act();
              return Vec{0, 0.1 * n.y};
            }};
          }};
}

}  // namespace

TEST_CASE("An interrupted search writes its last surface, and replaces no complete result") {
  const int signal = GENERATE(SIGINT, SIGTERM);
  const std::string method = signal == SIGINT ? "cg" : "gauss-newton";
  const Scratch folder;
  const auto run = [&](int calls) {
    return program("solve --json --closure mine --triangles 300 --tolerance 1e-3 --method " +
                       method + " --out",
                   {folder / ""}, {closure_that([&] { std::raise(signal); }, calls)});
  };
  const ProgramRun stopped = run(3000);
  CHECK(stopped.status == 1);
  CHECK(has(stopped.out, "\"message\": \"interrupted"));
  CHECK(stopped["cost_final"] < stopped["cost_initial"]);
  CHECK(exists(folder.path / "surface.csv"));

  REQUIRE(run(-1).status == 0);
  const std::string complete = read_file(folder / "surface.csv");
  CHECK(has(run(3000).out, "are kept"));
  CHECK(read_file(folder / "surface.csv") == complete);
  CHECK(read_file(folder / "unfinished-run/surface.csv") != complete);
}

TEST_CASE("An interrupted run does not enter the cache") {
  const Scratch folder;
  Case c;
  c.cells = 20;
  c.periods = c.spin_up = 1;
  const InterruptGuard guard;
  UnsteadyRuns runs{folder.path, [](const std::string&) { std::raise(SIGTERM); }};
  CHECK_THROWS_AS(runs.statistics(Setup(c)), Interrupted);
  CHECK(is_empty(folder.path));
}

TEST_CASE("A first Ctrl-C asks the program to stop, and a second ends it at once") {
  const int presses = GENERATE(1, 2);
  const pid_t child = fork();
  if (child == 0) {
    const InterruptGuard guard;
    for (int press = 0; press < presses; ++press) {
      std::this_thread::sleep_for(std::chrono::milliseconds(100 * press));
      std::raise(SIGINT);
    }
    _exit(interrupted() ? 7 : 0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  CHECK((presses == 1 ? WIFEXITED(status) && WEXITSTATUS(status) == 7
                      : WIFSIGNALED(status) && WTERMSIG(status) == SIGINT));
}

TEST_CASE("After a Ctrl-C at the terminal the program saves, and then dies of that signal") {
  const Scratch folder;
  const int keyboard = posix_openpt(O_RDWR | O_NOCTTY);
  REQUIRE((keyboard >= 0 && grantpt(keyboard) == 0 && unlockpt(keyboard) == 0));
  const pid_t child = fork();
  if (child == 0) {
    setsid();
    ioctl(open(ptsname(keyboard), O_RDWR), TIOCSCTTY, 0);
    std::signal(SIGINT, SIG_DFL);
    const auto press = [&] {
      if (write(keyboard, "\x03", 1) != 1) _exit(9);
      for (int wait = 0; wait < 1000 && !interrupted(); ++wait)
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    };
    _exit(program("solve --closure mine --triangles 300 --out", {folder / ""},
                  {closure_that(press, 3000)})
              .status);
  }
  int status = 0;
  waitpid(child, &status, 0);
  close(keyboard);
  CHECK((WIFSIGNALED(status) && WTERMSIG(status) == SIGINT));
  CHECK(has(read_file(folder / "summary.json"), "interrupted"));
}

TEST_CASE("The library leaves the caller's signal handlers alone") {
  const auto inherited = std::signal(SIGINT, SIG_IGN);
  bool untouched = false;
  const auto look = [&] { untouched = std::signal(SIGINT, SIG_IGN) == SIG_IGN; };
  solve(closure_that(look, 100), {{"triangles", "300"}, {"max-iterations", "1"}});
  std::signal(SIGINT, inherited);
  CHECK(untouched);
}
