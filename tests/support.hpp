// Catch2 in either version, and what several tests share.
#pragma once

#ifdef EFS_CATCH_3
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <random>
#include <sstream>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "io/case/closure_names.hpp"
#include "paper/2a_unsteady/beyond/diagnostics.hpp"
#include "paper/2a_unsteady/vof_solver.hpp"

using namespace efs;
using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;

inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// The message of the exception that the action throws; empty if it throws none.
template <class Error, class Action>
std::string message_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

inline double liquid_area(const Mesh& mesh) {
  double sum = 0;
  for (int t = 0; t < count(mesh.triangles); ++t) sum += mesh.is_liquid(t) ? mesh.area(t) : 0;
  return sum;
}

/// Seeded, and the same with every standard library.
struct Random {
  std::mt19937 engine;
  explicit Random(int seed) : engine(seed) {}
  double operator()(double low, double high) {
    return low + (high - low) * std::ldexp(engine(), -32);
  }
};

/// A folder that lasts as long as this object. Its name has a space and an accent.
struct Scratch {
  Path path;
  Scratch() {
    std::string name = (std::filesystem::temp_directory_path() / "efs tést XXXXXX").string();
    REQUIRE(mkdtemp(name.data()) != nullptr);
    path = name;
  }
  ~Scratch() {
    std::error_code ignored;
    remove_all(path, ignored);
  }
  std::string operator/(const std::string& name) const { return (path / name).string(); }
};

struct ProgramRun {
  int status;
  std::string out, err;

  /// The first number of that name in the JSON output.
  double operator[](const std::string& name) const {
    const std::size_t at = out.find('"' + name + "\": ");
    REQUIRE(at != std::string::npos);
    return std::stod(out.substr(at + name.size() + 4));
  }
};

/// Runs the program with the words of `line`, then `more`, which may hold spaces.
inline ProgramRun program(const std::string& line, const std::vector<std::string>& more = {},
                          const std::vector<ClosureModel>& closures = {}) {
  std::vector<std::string> arguments = split(line, ' ');
  arguments.insert(arguments.end(), more.begin(), more.end());
  std::ostringstream out;
  std::ostringstream err;
  const int status = run_arguments(arguments, closures, out, err);
  return {status, out.str(), err.str()};
}

/// A column of numbers from a table that efs wrote.
inline Eigen::ArrayXd csv_column(const std::string& file, const std::string& name) {
  const std::vector<std::string> lines = split(read_file(file), '\n');
  const std::vector<std::string> names = split(lines[0], ',');
  const auto at = std::ranges::find(names, name) - names.begin();
  Eigen::ArrayXd values(lines.size() - 1);
  for (int i = 0; i < count(values); ++i) values[i] = std::stod(split(lines[i + 1], ',').at(at));
  return values;
}

inline ClosureModel shipped(const std::string& name) {
  return find_closure(built_in_closures(), name);
}

inline ShapeProblem problem_of(const Case& c) {
  const Setup setup(c, shipped(c.closure));
  return {setup, make_closure(setup.closure(), setup.input())};
}

inline Case with_closure(Case c, const std::string& closure) {
  c.closure = closure;
  return c;
}

inline Case case_of(const Parameters& parameters) {
  Case c;
  static_cast<Parameters&>(c) = parameters;
  return c;
}

/// A set that comes with efs, or a folder.
inline std::vector<TrueCase> true_cases(const Path& truth) {
  Workbench bench(built_in_closures());
  return read_truth({.task = Task::score, .truth = truth}, "rain", bench).cases;
}

inline Case coarse_case(int triangles) {
  Case c;
  c.triangles = triangles;
  c.method = Method::gauss_newton;
  return c;
}

inline State final_state(const Case& c) {
  VofSolver solver(resolved(c));
  while (!solver.finished()) solver.step();
  return solver.state();
}

/// The base case's fluids in a closed box.
inline Case closed_box(int cells, double end) {
  Case c;
  c.drops = false;
  c.cells = cells;
  c.end_time = end;
  return c;
}
