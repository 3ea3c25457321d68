// `make bench`: CPU time on one thread, beside the peers if their commands are given.
// With the argument `random`, it counts the work of the optimisers on random cases instead.
// A benchmark, not a test: it never fails on a time.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <iostream>
#include <random>
#include <sstream>

#include "cli/commands.hpp"
#include "efs/efs.hpp"
#include "paper/2a_unsteady/vof_solver.hpp"
#include "verify/benchmarks.hpp"

namespace {

using namespace efs;

#ifdef __APPLE__
constexpr double rss_per_megabyte = 1 << 20;
#else
constexpr double rss_per_megabyte = 1 << 10;
#endif

struct Cost {
  double cpu = unknown;
  double wall = unknown;
  double megabytes = unknown;
};

/// Runs the work in a child process, so that its peak memory is its own.
Cost measure(const std::function<int()>& work) {
  const Stopwatch clock;
  const pid_t child = fork();
  if (child == 0) _exit(work());
  int status = 1;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
    throw Failure("a timed run failed");
  }
  const auto seconds = [](timeval t) {
    return static_cast<double>(t.tv_sec) + 1e-6 * static_cast<double>(t.tv_usec);
  };
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime), clock.seconds(),
          static_cast<double>(usage.ru_maxrss) / rss_per_megabyte};
}

/// The whole command, with its output files and an empty cache.
Cost command(const Path& scratch, std::vector<std::string> arguments, int threads = 1) {
  std::cerr << "efs " << joined(arguments, " ") << '\n';
  remove_all(scratch / "out");
  arguments.insert(arguments.end(),
                   {"--threads", std::to_string(threads), "--out", (scratch / "out").string()});
  return measure([&] {
    std::ostringstream quiet;
    return run_arguments(arguments, {}, quiet, quiet);
  });
}

/// The "cpu_seconds" that the peer prints as JSON, or else the CPU time of its whole command.
double peer_seconds(const Path& scratch, const char* variable) {
  const char* const line = std::getenv(variable);
  if (line == nullptr || *line == 0) return unknown;
  std::cerr << line << '\n';
  const Path log = scratch / "peer.txt";
  const Cost cost = measure([&] {
    return std::freopen(log.c_str(), "w", stdout) != nullptr && std::system(line) == 0 ? 0 : 1;
  });
  const std::string printed = read_file(log);
  const std::size_t at = printed.find("\"cpu_seconds\":");
  return at == std::string::npos ? cost.cpu : std::stod(printed.substr(at + 14));
}

int cavity() {
  const Mesh mesh = grid_mesh(Vector::LinSpaced(49, 0, 1), Vector::LinSpaced(49, 0, 1));
  FlowSolver solver(mesh, cavity_problem(400));
  const Vector state = solver.solve(mesh);
  std::cerr << "cavity: " << state.size()
            << " unknowns, u(0.5, 0.5) = " << solver.flow(mesh, state).at({0.5, 0.5}).v.x() << '\n';
  return 0;
}

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// Nanoseconds for one cell and one step of a benchmark, and the memory of a short run.
Point cell_step(const std::string& name, int cells) {
  Case c = benchmark_case(name);
  c.cells = cells;
  const auto steps = [&](int n) {
    return measure([&] {
      VofSolver solver(resolved(c));
      for (int k = 0; k < n; ++k) solver.step();
      return 0;
    });
  };
  const Cost whole = steps(550);
  return {1e9 * (whole.cpu - steps(50).cpu) / (500.0 * cells * cell_rows(c)), whole.megabytes};
}

/// Milliseconds to assemble, factorise and solve once.
double newton_step(int triangles) {
  Case c;
  c.triangles = triangles;
  const Iterate iterate = ShapeProblem{resolved(c), {}}.meshed(initial_guess(resolved(c)));
  SaddlePointLU& lu = iterate.discretisation->solver.lu;
  const double start = cpu_seconds();
  for (int k = 0; k < 5; ++k) {
    const SparseMatrix jacobian = iterate.flow().jacobian();
    lu.factorise(jacobian);
    lu.solve(jacobian, iterate.flow().residual(), Transposed::no, 1e-4);
  }
  return 1e3 * (cpu_seconds() - start) / 5;
}

/// The CPU time of a fit of sixteen amplitudes of a load from zero, over that of one solve.
double fit_in_solves(const Path& scratch) {
  constexpr int n = 16;
  ClosureModel modes{.name = "modes", .rain = true};
  Settings settings{{"method", "gauss-newton"}};
  std::vector<std::string> keys;
  for (int k = 1; k <= n; ++k) {
    keys.push_back("a" + std::to_string(k));
    modes.parameters.push_back({keys.back()});
    settings[keys.back()] = exact_text(0.02 * std::cos(k * k));
  }
  modes.make = [&](const ClosureInput& in) {
    Vector a(n);
    for (int k = 0; k < n; ++k) a[k] = in.parameters.at(keys[k]);
    return Closure{.traction = [a](const SurfacePoint& p) {
      Real load = 0;
      for (int k = 0; k < count(a); ++k) load += a[k] * cos((k + 1) * pi / 2 * p.x.x);
      return load * p.n;
    }};
  };
  const double start = cpu_seconds();
  const SurfaceResult hidden = solve(modes, settings);
  const double one_solve = cpu_seconds() - start;
  Table line;
  for (const auto& [x, y] : hidden.curves[0]) line.push_back({{"x", x}, {"y", y}});
  write_files(scratch, {{"line.csv", csv_text(line)}});
  const FitResult found = fit(modes, keys, {{"target", (scratch / "line.csv").string()}});
  double error = 0;
  for (const std::string& key : keys)
    error = std::max(error, std::abs(found.values.at(key) - std::stod(settings[key])));
  std::cerr << "fit: the largest error of an amplitude is " << error << '\n';
  return found.converged ? (cpu_seconds() - start) / one_solve - 1 : unknown;
}

/// Every sixth is laminar, with no eddy viscosity; and every sixth has no column.
Case random_case(int seed) {
  std::mt19937 engine(seed);
  const auto random = [&](double low, double high) {
    return low + (high - low) * std::ldexp(engine(), -32);
  };
  Case c;
  c.triangles = 1000;
  c.radius = random(0.15, 0.35);
  c.period = random(2, 5);
  c.speed = random(0.6, 1.2);
  c.width = random(3.5, 6);
  c.depth = random(2, 3);
  c.surface_tension = random(0.4, 1);
  c.contact_angle = random(60, 120);
  c.eddy_viscosity = seed % 6 == 0 ? 0 : random(0.04, 0.15);
  c.liquid_viscosity = seed % 6 == 0 ? random(0.4, 1) : c.liquid_viscosity;
  c.closure = seed % 6 == 1 ? "rain" : seed % 2 == 0 ? "none" : "algebraic";
  return c;
}

void report_random_cases() {
  constexpr int cases = 60;
  Workbench bench(built_in_closures(), "", 1, [](const std::string&) {});
  Table rows;
  for (const std::string way : {"constant ℓ", "varying ℓ", "gauss-newton"}) {
    std::vector<int> solves;
    int converged = 0;
    int by_cg = 0;
    for (int seed = 0; seed < cases; ++seed) {
      Case c = random_case(seed);
      if (way == "constant ℓ") c.smoothing_length = c.width / 16;
      if (way == "gauss-newton") c.method = Method::gauss_newton;
      const Solution solution = bench.solve(bench.setup(c));
      solves.push_back(solution.history.empty() ? 0 : solution.history.back().flow_solves);
      std::cerr << way << ", seed " << seed << ": " << solves.back() << " flow solves "
                << solution.ending.cause << '\n';
      converged += solution.converged() ? 1 : 0;
      by_cg += solution.converged() && solution.method == Method::cg ? 1 : 0;
    }
    std::ranges::sort(solves);
    rows.push_back({{"search", way},
                    {"converged", converged},
                    {"by cg alone", by_cg},
                    {"median flow solves", solves[cases / 2]}});
  }
  std::cout << Record{{"random cases", rows}}.text();
}

void report(const Path& scratch) {
  Table rows;
  const auto add = [&](const std::string& work, const Cost& ours, double peer) {
    const auto rounded = [](double value) {
      return std::isnan(value) ? "-" : short_text(value, 3);
    };
    rows.push_back({{"work", work},
                    {"seconds", rounded(ours.cpu)},
                    {"MB", rounded(ours.megabytes)},
                    {"peer", rounded(peer)},
                    {"peer/ours", rounded(peer / ours.cpu)},
                    {"ours/peer", rounded(ours.cpu / peer)}});
  };
  const double impact = peer_seconds(scratch, "PEER_IMPACT");
  add("impact", command(scratch, {"simulate", EFS_ROOT "/cases/impact.toml"}), impact);
  add("bubble", command(scratch, {"simulate", EFS_ROOT "/cases/bubble.toml"}),
      peer_seconds(scratch, "PEER_BUBBLE"));
  const double unit = peer_seconds(scratch, "PEER_CAVITY");
  add("cavity", measure(cavity), unit);
  add("base case, Gauss-Newton (peer: cavity)",
      command(scratch, {"solve", "--method", "gauss-newton"}), unit);
  add("base case, CG (peer: cavity)", command(scratch, {"solve"}), unit);
  add("base case, 200 periods (peer: impact)", command(scratch, {"simulate"}), impact);
  Cost figures = command(scratch, {"figure", "all"}, 2);
  figures.cpu = figures.wall;
  add("all figures, wall time on two threads (peer: impact)", figures, impact);

  const Point coarse = cell_step("impact", 100);
  const Point fine = cell_step("impact", 316);
  const double small = newton_step(4000);
  const double large = newton_step(40000);
  const auto growth = [](const char* what, double from, double to) {
    return Record{{"with 10 times the size", what},
                  {"from", short_text(from, 3)},
                  {"to", short_text(to, 3)},
                  {"ratio", short_text(to / from, 3)}};
  };
  std::cout << Record{{"times", rows},
                      {"a fit of 16 amplitudes, in single solves",
                       short_text(fit_in_solves(scratch), 3)},
                      {"growth",
                       Table{growth("ns per cell-step", coarse[0], fine[0]),
                             growth("the same, implicit viscosity", cell_step("bubble", 64)[0],
                                    cell_step("bubble", 202)[0]),
                             growth("MB, unsteady", coarse[1], fine[1]),
                             growth("ms per Newton step", small, large)}}}
                   .text();
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc > 1 && std::string(argv[1]) == "random") {
    report_random_cases();
    return 0;
  }
  const Path scratch =
      std::filesystem::temp_directory_path() / ("efs-bench-" + std::to_string(getpid()));
  create_directories(scratch);
  report(scratch);
  remove_all(scratch);
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
