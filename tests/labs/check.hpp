// Each lab of notes/labs.md has a check against exact answers, and a run of the real solver.
#pragma once

#include "verify/report.hpp"

namespace efs::labs {

struct Lab {
  void (*check)();
  Report (*draw)();
};

/// The labs of this program, by number. The first has a program of its own, which builds quickly.
std::map<std::string, Lab> known_labs();

/// What is wrong with the student's function, in plain words.
struct Mistake {
  std::string message;
};

/// A wrong answer that is often given, and what to say to it.
struct Trap {
  Vector values;
  std::string advice;
};

/// Throws a Mistake unless `yours` is `exact`, to within `tolerance` times its largest entry. The
/// message names a trap that fits, or a wrong sign or factor.
void compare(const std::string& what, const Vector& yours, const Vector& exact, double tolerance,
             const std::vector<Trap>& traps = {});

/// Tells the student that a step of the check has passed.
void praise(const std::string& step);

}  // namespace efs::labs
