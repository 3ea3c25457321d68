// What a user asks for. The program makes a request from its flags, and the library from its
// settings, by the same function and with the same defaults.
#pragma once

#include <set>

#include "base/files.hpp"
#include "efs/efs.hpp"
#include "io/case/keys.hpp"
#include "study/measures/measures.hpp"

namespace efs {

enum class Task {
  solve,
  closure,
  check_gradient,
  simulate,
  figure,
  verify,
  compare,
  sweep,
  budget,
  score,
  fit,
  design
};

/// Then Gauss-Newton is the default method.
bool solves_many_times(Task task);

/// A setting that is no key of a case, and that only some tasks take.
struct Option {
  std::string name;
  std::vector<Task> tasks;
  std::string meaning;
  bool is_list = false;  // its flag may be repeated; the values are then joined by spaces
};
std::vector<Option> options();

/// The folder for results, and the one within it that keeps unsteady runs.
constexpr const char* default_out = "out";
constexpr const char* cache_folder = "cache";

/// A request as it was typed.
struct Asked {
  Task task;
  Settings settings{};   // keys and options
  std::string prefix{};  // of their names in a message: "--" for flags
  Path case_file{};
  bool quick = false;
  bool against_run = false;
};

/// A value that a design should give to a measure.
struct Goal {
  std::string measure;
  double value;
};

struct DesignAims {
  std::vector<Goal> goals{};
  std::map<std::string, Bounds> ranges{};  // of the keys
  std::string objective{};                 // a measure, or empty
  bool maximise = false;
};

struct Request {
  Task task{};
  Case given{};
  std::set<std::string> flagged{};  // the keys that a flag or a setting gave, and not the file
  Path case_file{};
  bool file_is_empty = false;  // it sets no key
  bool file_says_all = false;  // no flag changes what it says
  Path target{};               // a line to fit to
  Path truth{};                // a set of true cases
  std::string sensitivity{};   // keys, with commas between them
  double flow_weight = 0;
  bool against_run = false;  // compare the steady results with an unsteady run
  std::vector<Probe> probes{};
  DesignAims aims{};
};

/// The case before a file and the settings change it.
Case default_case(Task task, bool quick = false, bool has_target = false);

/// The defaults, changed by the file and then by the settings. Throws BadInput, also for an option
/// that the task does not take.
Request make_request(const Asked& asked, const Catalogue& closures);

}  // namespace efs
