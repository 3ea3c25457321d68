// efs replaces and removes only what it wrote, and says where a result came from.
#include "io/results/own_files.hpp"
#include "base/build_info.hpp"
#include "support.hpp"

namespace {

constexpr const char* brief_run = "simulate --cells 16 --period 1 --periods 0.5 ";
constexpr const char* brief_solve = "solve --triangles 200 --method gauss-newton --tolerance 1e-2 ";

ProgramRun into(const Scratch& folder, const std::string& line) {
  return program(line + "--out", {folder / ""});
}

}  // namespace

TEST_CASE("A result that would replace or remove a user's file is refused before any work") {
  const Scratch folder;
  const auto [line, name] = GENERATE(table<std::string, std::string>(
      {{"simulate --drops false --cells 16 --end-time 0.1 ", "mean-flow.csv"},
       {brief_run, "mean-surface.csv"},
       {brief_run, "case.toml"},
       {brief_run, "series.csv"},
       {brief_solve, "surface.csv"},
       {"closure ", "summary.json"}}));
  const bool after_a_result = GENERATE(false, true);
  CAPTURE(line, name, after_a_result);
  if (after_a_result) REQUIRE(into(folder, line).status == 0);
  write_files(folder.path, {{name, "x,y,F,u,v\n# mine\n"}});
  const ProgramRun run = into(folder, line);
  CHECK(run.status == 2);
  CHECK(has(run.err, name + " is not as efs wrote it"));
  CHECK(read_file(folder / name) == "x,y,F,u,v\n# mine\n");
  remove(folder.path / name);
  CHECK(into(folder, line).status == 0);
}

TEST_CASE("A true case stays that true case, whatever other command writes into it") {
  const Scratch folder;
  REQUIRE(into(folder, brief_run + std::string("--radius 0.3 ")).status == 0);
  if (GENERATE(false, true)) remove(folder.path / own_files_list);  // as an earlier release left it
  const std::string before = read_file(folder / "case.toml");
  for (int repeat = 0; repeat < 2; ++repeat) {
    const ProgramRun run = into(folder, brief_solve);
    CHECK(run.status == 0);
    CHECK(has(run.err, "the new one is case-solve.toml"));
  }
  CHECK(read_file(folder / "case.toml") == before);
  CHECK(has(read_file(folder / "case-solve.toml"), "radius = 0.25"));
  CHECK(into(folder, brief_run).status == 0);  // its own command still replaces it
  CHECK(has(read_file(folder / "case.toml"), "radius = 0.25"));
}

TEST_CASE("A result goes beside a user's file whose name was not known beforehand") {
  const Scratch folder;
  const Files mine{{"case.toml", "radius = 0.3\n"}, {"normal-jump.svg", "mine"}};
  write_files(folder.path, mine);
  CHECK(into(folder, "closure ").status == 0);
  CHECK(has(into(folder, "verify normal-jump --quick ").out, "normal-jump-verify.svg"));
  for (const auto& [name, text] : mine) CHECK(read_file(folder / name) == text);
  CHECK(exists(folder.path / "case-closure.toml"));
}

TEST_CASE("A summary has the version, the warnings, and its command as a shell reads it") {
  const Scratch folder;
  const ProgramRun run = program("closure --json --rain-push 1 --out", {folder / "it's"});
  CHECK(text_in_json(run.out, "version") == version());
  CHECK(text_in_json(run.out, "command") ==
        "efs closure --json --rain-push 1 --out '" + folder / R"(it'\\''s')");
  CHECK(has(text_in_json(run.out, "warnings").value_or(""), "rain-push"));
}
