#include <sys/resource.h>

#include <csignal>

#include "base/build_info.hpp"
#include "base/interrupt.hpp"
#include "io/case/keys.hpp"
#include "io/results/own_files.hpp"
#include "study/unsteady/simulation.hpp"
#include "support.hpp"

namespace {

Case short_run() {
  Case c;
  c.cells = 20;
  c.period = 1;
  c.periods = 4;
  c.spin_up = 1;
  c.snapshot_interval = 1;
  return c;
}

std::string run_for(const Case& c, const Path& folder, std::optional<Run> resumed, int steps) {
  Run run = resumed ? std::move(*resumed) : new_run(resolved(c));
  return simulate(Setup(c), folder, run, silent, [&] { return steps-- == 0; });
}

}  // namespace

TEST_CASE("A resumed run gives the same bits as an unbroken one") {
  const Scratch whole;
  const Scratch broken;
  Case c = short_run();
  c.thermal_diffusivity = c.wall_heat_transfer = GENERATE(0.0, 0.02);
  CHECK(run_for(c, whole.path, {}, -1).empty());
  SECTION("after interruptions") {
    CHECK(has(run_for(c, broken.path, {}, 7), "interrupted"));
    CHECK(has(run_for(c, broken.path, read_checkpoint(c, broken / "checkpoint.bin"), 30),
              "interrupted"));
  }
  SECTION("after a shorter run") {
    Case shorter = c;
    shorter.periods = 2;
    run_for(shorter, broken.path, {}, -1);
  }
  SECTION("after a crash that left the series ahead of the checkpoint") {
    run_for(c, broken.path, {}, 20);
    write_files(broken.path, {{"series.csv.partial", read_file(broken / "series.csv") + "1,2,"}});
  }
  CHECK(run_for(c, broken.path, read_checkpoint(c, broken / "checkpoint.bin"), -1).empty());
  for (const char* name : {"checkpoint.bin", "statistics.bin", "series.csv", "flow.vtk.series",
                           "snapshots/frame00004.vtk"}) {
    CAPTURE(name);
    CHECK((read_file(whole / name) == read_file(broken / name)));
  }
}

TEST_CASE("A truncated, damaged, newer or foreign checkpoint is refused by name") {
  const Scratch folder;
  Case c = short_run();
  run_for(c, folder.path, {}, 3);
  const std::string good = read_file(folder / "checkpoint.bin");
  const auto refusal = [&](const std::string& bytes) {
    write_files(folder.path, {{"bad.bin", bytes}});
    std::string message = message_of<BadInput>([&] { read_checkpoint(c, folder / "bad.bin"); });
    CHECK(has(message, "bad.bin"));
    return message;
  };
  for (const std::size_t length : {0UL, 5UL, 20UL, 999UL, good.size() - 1}) {
    CHECK(has(refusal(good.substr(0, length)), "truncated"));
  }
  CHECK(has(refusal(std::string(good).replace(5000, 1, 1, static_cast<char>(~good[5000]))),
            "damaged"));
  CHECK(has(refusal(std::string(good).replace(8, 1, "\x09")), "newer"));
  CHECK(has(refusal(read_file(folder / "statistics.bin")), "not an efs checkpoint"));
  c.radius = 0.3;
  CHECK(has(refusal(good), "another case: it has radius = 0.25, this case has radius = 0.3"));
  CHECK_THROWS_AS(read_statistics(c, folder / "statistics.bin"), BadInput);
}

// These files were written by version 1 of each format, and must never be written again.
TEST_CASE("Files of format version 1 still open") {
  const Path folder = EFS_ROOT "/tests/version1";
  Case c;
  apply_case_file(c, read_file(folder / "case.toml"), "case.toml");
  const Run run = read_checkpoint(c, folder / "checkpoint.bin");
  CHECK(run.state.time == 3);
  CHECK_THAT(run.state.entered, WithinRel(pi * square(c.radius), 1e-12));
  const Statistics statistics = read_statistics(c, folder / "statistics.bin");
  CHECK_THAT(16 * Averages(statistics).mean(Moment::F).mean(), WithinAbs(10, 1e-9));
  CHECK((statistics.blocks[0].integrals == run.statistics.blocks[0].integrals).all());
  VofSolver solver(resolved(c), run.state);
  solver.step();
  CHECK_THAT(diagnose(resolved(c), solver.state()).volume_drift, WithinAbs(0, 1e-12));
}

// Likewise for version 2, which a run with heat writes.
TEST_CASE("Files of format version 2 still open") {
  const Path folder = EFS_ROOT "/tests/version2";
  Case c;
  apply_case_file(c, read_file(folder / "case.toml"), "case.toml");
  const Run run = read_checkpoint(c, folder / "checkpoint.bin");
  const Statistics statistics = read_statistics(c, folder / "statistics.bin");
  REQUIRE(has_temperature(statistics));
  CHECK((statistics.blocks[0].integrals == run.statistics.blocks[0].integrals).all());
  VofSolver solver(resolved(c), run.state);
  solver.step();
  CHECK(solver.state().heat_conducted > run.state.heat_conducted);
  CHECK_THAT(diagnose(resolved(c), solver.state()).heat_drift, WithinAbs(0, 1e-12));
}

TEST_CASE("A run that fails keeps the state before its last step") {
  const Scratch folder;
  // The drop speeds up, until the steps that are left would be too many.
  Case endless = closed_box(20, 4.5e8);
  endless.surface_tension = 0;
  endless.depth = 0.5;
  endless.gravity = 1;
  endless.liquid_discs = {{0, 3.4, 0.5, 0, 0}};
  const Problem c = resolved(endless);
  State last;
  REQUIRE_THROWS_AS(run_to_end(c, [&](const State& state, double) { last = state; }), Failure);
  REQUIRE(last.steps > 2);
  CHECK(has(run_for(endless, folder.path, {}, -1), "collapses"));
  const State kept = read_checkpoint(endless, folder / "checkpoint.bin").state;
  CHECK(kept.steps == last.steps);
  CHECK((case_grid(c).interior(kept.F) == case_grid(c).interior(last.F)).all());
}

TEST_CASE("A write that fails leaves the earlier results whole") {
  const Scratch folder;
  write_files(folder.path, {{"a.txt", "old"}, {"b.txt", "old"}});
  rlimit saved{};
  getrlimit(RLIMIT_FSIZE, &saved);
  const rlimit small{1000, saved.rlim_max};  // stands in for a full disk
  const auto previous = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string message = message_of<WriteError>([&] {
    write_files(folder.path, {{"a.txt", "new"}, {"b.txt", std::string(5000, 'x')}});
  });
  setrlimit(RLIMIT_FSIZE, &saved);
  std::signal(SIGXFSZ, previous);
  CHECK(has(message, "b.txt"));
  CHECK(read_file(folder / "a.txt") == "old");
  CHECK(read_file(folder / "b.txt") == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path), {}) == 2);
}

TEST_CASE("A second run in one folder is refused") {
  const Scratch folder;
  const std::string line = "simulate --cells 20 --periods 0.1 --out";
  {
    RunFolder first(folder.path);
    first.lock();
    const ProgramRun second = program(line, {folder / ""});
    CHECK(second.status == 2);
    CHECK(has(second.err, "another run"));
    CHECK(is_empty(folder.path));
  }
  CHECK(program(line, {folder / ""}).status == 0);
}

TEST_CASE("An unfinished run leaves a finished one whole, and either can go on") {
  const Scratch folder;
  const auto simulate = [&](const std::string& flags, const std::string& out) {
    return program("simulate --cells 20 --period 1 --snapshot-interval 1 " + flags + " --out",
                   {folder / out})
        .status;
  };
  const auto same = [&](const std::string& a, const std::string& b) {
    for (const std::string name : {"/series.csv", "/statistics.bin", "/snapshots/frame00001.vtk"}) {
      CHECK((read_file(folder / (a + name)) == read_file(folder / (b + name))));
    }
    const auto results = [&](const std::string& place) {  // the command comes after them
      const std::string summary = read_file(folder / (place + "/summary.json"));
      return summary.substr(0, summary.find("\"command\""));
    };
    CHECK(results(a) == results(b));
  };
  simulate("--periods 1", "one");
  simulate("--periods 2", "two");
  simulate("--periods 2 --gravity 5", "other");
  simulate("--periods 1", "shared");
  {
    Case other;
    apply_case_file(other, read_file(folder / "other/case.toml"), "");
    RunFolder unfinished(folder / "shared");
    run_for(other, unfinished.begin({}, {}), {}, 25);
  }
  same("shared", "one");
  write_files(folder.path, {{"shared/series.csv.partial", read_file(folder / "other/series.csv")}});
  CHECK(simulate("--periods 2 --resume", "shared") == 0);
  same("shared", "two");
  CHECK(simulate("--periods 2 --gravity 5 --resume", "shared") == 0);
  same("shared", "other");
  CHECK_FALSE(exists(folder.path / "shared/unfinished-run"));

  write_files(folder.path, {{"one/series.csv", read_file(folder / "other/series.csv")}});
  CHECK(simulate("--periods 2 --resume", "one") == 2);
  CHECK_FALSE(exists(folder.path / "one/unfinished-run"));
}

TEST_CASE("No unfinished run overwrites a complete result or another run's checkpoint") {
  const Scratch folder;
  const auto simulate = [&](const std::string& flags, bool interrupt) {
    const InterruptGuard guard;
    if (interrupt) std::raise(SIGTERM);  // the run stops before its first step
    return program(
        "simulate --json --cells 20 --period 1 --snapshot-interval 0.2 " + flags + " --out",
        {folder / ""});
  };
  const auto bytes = [&](const std::string& place) {
    return read_file(folder / (place + "checkpoint.bin")) +
           read_file(folder / (place + "statistics.bin")) +
           read_file(folder / (place + "series.csv")) +
           read_file(folder / (place + "summary.json"));
  };
  REQUIRE(simulate("--periods 0.5", false).status == 0);
  if (GENERATE(false, true)) {  // as the last release left a resumed run that was interrupted
    write_files(folder.path, {{"summary.json",
                               "{\n  \"completed\": false,\n  \"message\": \"interrupted\"\n}"}});
    const std::string before = bytes("");
    CHECK(has(simulate("--periods 1", true).err, "--resume would go on from t = 0.5"));
    CHECK((bytes("") == before));
    CHECK(simulate("--periods 1 --resume", true)["time"] == 0.5);
    return;
  }
  const std::string complete = bytes("");
  CHECK(simulate("--periods 1 --resume", true)["time"] == 0.5);
  const std::string resumed = bytes("unfinished-run/");
  CHECK(simulate("--periods 1", true)["time"] == 0);
  CHECK(simulate("--periods 1 --gravity 5", true).status == 1);
  CHECK(program("solve --triangles 200 --max-iterations 1 --out", {folder / ""}).status == 1);
  CHECK((bytes("") == complete));
  CHECK((bytes("unfinished-run/") == resumed));

  // It takes the furthest checkpoint, and clears away only those that it has overtaken.
  CHECK(has(simulate("--periods 1 --resume", false).err, "from t = 0.5"));
  CHECK(read_file(folder / "series.csv")
            .starts_with(read_file(folder / "unfinished-run-3/series.csv").substr(0, 150)));
  CHECK(exists(folder.path / "snapshots/frame00005.svg"));
  CHECK_FALSE(exists(folder.path / "unfinished-run"));
  CHECK_FALSE(exists(folder.path / "unfinished-run-2"));
  CHECK(exists(folder.path / "unfinished-run-3/checkpoint.bin"));
  CHECK(exists(folder.path / "unfinished-run-4/surface.csv"));
}

TEST_CASE("Only a complete result replaces a complete one, and none inherits a stale file") {
  const Scratch folder;
  const ClosureModel broken{
      .name = "broken", .make = [](const ClosureInput&) -> Closure { throw Failure("broken"); }};
  const auto solve = [&](const std::string& flags) {
    return program("solve --json --triangles 200 --method gauss-newton " + flags + " --out",
                   {folder / ""}, {broken});
  };
  write_files(folder.path, {{"mine.svg", "mine"}, {"cache/1.cache", "mine"}});
  CHECK(solve("--max-iterations 1").status == 1);
  CHECK(exists(folder.path / "flow.vtu"));
  CHECK(solve("--closure broken").status == 1);  // it has a surface to show, but no flow
  CHECK_FALSE(exists(folder.path / "flow.vtu"));

  REQUIRE(solve("--tolerance 1e-2").status == 0);
  const std::string complete = read_file(folder / "case.toml") + read_file(folder / "surface.svg");
  CHECK(has(solve("--max-iterations 1").out, folder / "unfinished-run/surface.svg"));
  CHECK(exists(folder.path / "unfinished-run/flow.vtu"));
  CHECK(has(solve("--closure broken").err, "are kept"));
  CHECK_FALSE(exists(folder.path / "unfinished-run/flow.vtu"));
  CHECK(read_file(folder / "case.toml") + read_file(folder / "surface.svg") == complete);

  REQUIRE(solve("--tolerance 1e-2").status == 0);
  CHECK_FALSE(exists(folder.path / "unfinished-run"));
  CHECK(read_file(folder / "mine.svg") + read_file(folder / "cache/1.cache") == "minemine");

  // Each figure is a result of its own.
  write_own_files(folder.path, {{"fig05-field.csv", "5"}, {"fig03-field.csv", "3"}});
  RunFolder(folder.path, {"-field.csv"}).write({{"fig03.svg", ""}, {"summary.json", ""}}, true);
  CHECK(exists(folder.path / "fig05-field.csv"));
  CHECK_FALSE(exists(folder.path / "fig03-field.csv"));
}

TEST_CASE("A series without the newer columns goes on with them") {
  const Scratch folder;
  const Case c = short_run();
  run_for(c, folder.path, {}, 3);
  std::string older;
  for (const std::string& line : split(read_file(folder / "series.csv"), '\n'))
    older += line.substr(0, line.rfind(',')) + "\n";
  write_files(folder.path, {{"series.csv", older}});
  Run run = read_checkpoint(c, folder / "checkpoint.bin");
  run.series_bytes = std::ssize(older);
  run_for(c, folder.path, run, 2);
  const std::vector<std::string> lines = split(read_file(folder / "series.csv"), '\n');
  REQUIRE(lines.size() == 7);
  CHECK(lines[0].ends_with(",surface_energy"));
  for (const std::string& line : lines) CHECK(std::ranges::count(line, ',') == 9);
}

TEST_CASE("The cache is used when it is sound, and never when it is damaged or for another case") {
  const Scratch folder;
  Case c;
  c.cells = 16;
  c.periods = c.spin_up = 0.5;
  int computed = 0;
  const auto result = [&] {
    UnsteadyRuns runs{folder.path,
                      [&](const std::string& line) { computed += has(line, "run") ? 1 : 0; }};
    return runs.statistics(Setup(c)).blocks[0].integrals.sum();
  };
  const double first = result();
  CHECK(result() == first);
  CHECK(computed == 1);

  const Path entry = *std::filesystem::directory_iterator(folder.path);
  std::string bytes = read_file(entry);
  bytes[bytes.size() - 30] ^= 1;
  write_files(folder.path, {{entry.filename().string(), bytes}});
  CHECK(result() == first);
  CHECK(computed == 2);

  c.gravity = 9;
  CHECK(result() != first);
  CHECK(computed == 3);
}

TEST_CASE("A change to the VoF solver discards a cached run, and one to a closure does not") {
  const auto sources = source_hashes();
  const auto stales = [&](const std::string& file) {
    auto changed = sources;
    changed.at(file) += "'";
    return run_fingerprint(changed) != run_fingerprint(sources);
  };
  CHECK(stales("paper/2a_unsteady/vof_solver.cpp"));
  CHECK(stales("paper/2a_unsteady/beyond/multigrid.cpp"));
  CHECK(stales("paper/3_model/through_flow.cpp"));
  CHECK(stales("paper/2b_averaging/statistics.cpp"));
  CHECK_FALSE(stales("closure/models/rain.cpp"));
  CHECK_FALSE(stales("paper/4_closure/pulse_model.cpp"));

  auto moved = sources;
  std::erase_if(moved, [](const auto& file) { return has(file.first, "2a_unsteady"); });
  CHECK(has(message_of<std::logic_error>([&] { run_fingerprint(moved); }), "paper/2a_unsteady/"));
}
