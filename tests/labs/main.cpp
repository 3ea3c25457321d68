// Checks one lab, and then draws its picture: PROGRAM NUMBER FOLDER [--draw-anyway].
// `make lab-all` gives the option --check-only instead.
// The student's function runs only in child processes, so a crash or an endless loop gets a
// verdict.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "base/files.hpp"
#include "check.hpp"

namespace efs::labs {
namespace {

// In CPU time, so that a busy machine makes no difference. Right answers need a tenth or less.
constexpr int seconds_to_check = 5;
constexpr int seconds_to_draw = 60;
constexpr rlim_t most_bytes = rlim_t{2} << 30;

/// What the action throws, in words; empty if it throws nothing.
std::string complaint(const std::function<void()>& action) {
  try {
    action();
    return "";
  } catch (const Mistake& mistake) {
    return mistake.message;
  } catch (const char* text) {  // the function as it is handed out
    return text + std::string(".");
  } catch (const std::bad_alloc&) {
    return "your function ran out of memory. Look for a wrong size, or a loop without end.";
  } catch (const std::exception& error) {
    return error.what() + std::string(".");
  }
}

std::string cause_of_death(int status, int seconds) {
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (signal == SIGXCPU) {
    return "your function was stopped after " + std::to_string(seconds) +
           " s. Look for a loop without end.";
  }
  if (signal == SIGABRT) {
    return "your function broke the rule that is quoted above. As a rule, an index is out of "
           "range, or two sizes do not match.";
  }
  return "your function crashed. Look for an index out of range, or a recursion without end.";
}

/// Whether the action succeeds in a process of its own. If not, prints the cause after `opening`.
bool succeeds(const std::function<void()>& action, int seconds, const std::string& opening) {
  constexpr int passed = 70;  // not 0 or 1, which a stray exit() would give
  constexpr int explained = 71;
  std::cout.flush();
  const pid_t child = fork();
  if (child == 0) {
    const rlimit time{rlim_t(seconds), rlim_t(seconds + 1)};
    const rlimit memory{most_bytes, most_bytes};
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CPU, &time);
    setrlimit(RLIMIT_AS, &memory);
    setrlimit(RLIMIT_CORE, &no_core_file);
    const std::string message = complaint(action);
    if (!message.empty()) std::cout << opening << message << '\n';
    std::cout.flush();
    _exit(message.empty() ? passed : explained);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) {
    std::cout << opening << "no process could be started for it.\n";
    return false;
  }
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  if (code != passed && code != explained) {
    std::cout << opening << cause_of_death(status, seconds) << '\n';
  }
  return code == passed;
}

int run(const std::vector<std::string>& words) {
  const std::map<std::string, Lab> labs = known_labs();
  const bool draw_anyway = words.size() == 3 && words[2] == "--draw-anyway";
  const bool check_only = words.size() == 3 && words[2] == "--check-only";
  if (words.size() != (draw_anyway || check_only ? 3 : 2) || !labs.contains(words[0])) {
    std::cerr << "Run make lab1 to make lab6. Their only option is ARGS=--draw-anyway.\n";
    return 2;
  }
  const Lab lab = labs.at(words[0]);
  if (check_only) return succeeds(lab.check, seconds_to_check, "Not yet: ") ? 0 : 1;

  const Path picture = Path(words[1]) / "picture.svg";
  std::error_code ignored;
  remove(picture, ignored);  // it would show an earlier version of the function

  std::cout << "Checking your function against exact answers:\n";
  const bool right = succeeds(lab.check, seconds_to_check, "Not yet: ");
  if (!right && !draw_anyway) return 1;

  std::cout << "Running the real solver with your function:\n";
  const auto draw = [&] {
    const Report report = lab.draw();
    const Plot plot{"Lab " + words[0] + ", with your function", report.panels};
    write_files(picture.parent_path(), {{picture.filename(), svg_document(plot)}});
    std::cout << "      your picture is " << picture.string() << '\n';
    for (const Check& check : report.checks) {
      const std::string line = check.quantity + ": " + short_text(check.ours) + ", against " +
                               short_text(check.reference) + " ± " +
                               short_text(check.tolerance, 2) + " (" + check.source + ")";
      if (!check.passed()) throw Mistake{line + "."};
      praise(line);
    }
  };
  if (!succeeds(draw, seconds_to_draw, "The solver fails: ") || !right) return 1;
  std::cout << "Lab " << words[0] << " is passed.\n";
  return 0;
}

}  // namespace
}  // namespace efs::labs

int main(int argc, char** argv) try {
  return efs::labs::run({argv + 1, argv + argc});
} catch (...) {
  std::cerr << "The check itself has failed.\n";
  return 2;
}
