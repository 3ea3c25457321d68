// A command loses neither its input nor an earlier result, and reads nothing that was set aside.
#include "support.hpp"

namespace {

constexpr const char* small_line = "x,y\n0,2.2\n1,2.5\n2,2.6\n";

}  // namespace

TEST_CASE("No command writes over its own input") {
  const Scratch folder;
  const Files inputs{
      {"case.toml",
       "# mine\ntriangles = 300\nclosure = 'rain'\ntolerance = 1e-3\ncells = 16\nperiods = 0.1\n"},
      {"mean-surface.csv", small_line},
      {"surfaces.csv", small_line},
      {"fig04.toml", "# mine\n"}};
  write_files(folder.path / "a", inputs);
  create_directory_symlink(folder.path / "a", folder.path / "link");
  const auto run = [&](const std::string& line, const std::string& input) {
    const ProgramRun done = program(line, {folder / input, "--out", folder / "link/."});
    for (const auto& [name, text] : inputs) CHECK(read_file(folder.path / "a" / name) == text);
    return done.status == 2 && has(done.err, "is an input") ? -1 : done.status;
  };
  CHECK(run("score rain --truth", "a") == -1);
  CHECK(run("score rain --truth", "") == -1);
  CHECK(run("fit rain-push --closure rain --target", "a/surfaces.csv") == -1);
  CHECK(run("fit rain-push", "a/case.toml") == -1);
  CHECK(run("solve --depth 2", "a/case.toml") == -1);
  CHECK(run("figure 4 --radius 0.2", "a/fig04.toml") == -1);
  CHECK_FALSE(exists(folder.path / "a/summary.json"));

  // A case file that says it all stays as it is, beside its result.
  CHECK(run("solve", "a/case.toml") == 0);
  CHECK(exists(folder.path / "a/surface.csv"));
  remove(folder.path / "a/mean-surface.csv");
  CHECK(program("simulate", {folder / "a/case.toml", "--out", folder / "a"}).status == 0);
  CHECK(read_file(folder / "a/case.toml") == inputs.at("case.toml"));
  CHECK(has(program("simulate --cells 16 --resume-from",
                    {folder / "a/checkpoint.bin", "--out", folder / "a"})
                .err,
            "with --resume"));
}

TEST_CASE(
    "A score in which every solve fails keeps the earlier one, however its JSON is laid out") {
  const Scratch folder;
  write_files(folder.path / "set", {{"case.toml", ""}, {"mean-surface.csv", small_line}});
  const auto run = [&](const std::string& flags) {
    return program("score rain --triangles 300 " + flags + " --truth",
                   {folder / "set", "--out", folder / "out"});
  };
  const std::string complete =
      GENERATE(R"({"cases":[{"message":"no"}],"message":""})",
               "{\r\n\t\"message\" : \"\",\r\n\t\"z\": \"\\\"message\\\": \\\"no\"}");
  write_files(folder.path / "out", {{"summary.json", complete}, {"score.csv", "earlier"}});
  const ProgramRun failed = run("--max-iterations 1");
  CHECK(failed.status == 1);
  CHECK(has(failed.err, "every solve failed"));
  CHECK(read_file(folder / "out/score.csv") == "earlier");

  write_files(folder.path / "out", {{"summary.json", R"({"message":"interrupted"})"}});
  run("--max-iterations 1");
  CHECK(read_file(folder / "out/score.csv") != "earlier");
}

TEST_CASE("What was set aside is no true case, and a name stays text in a spreadsheet") {
  const Scratch folder;
  for (const char* name : {"=1+1", "unfinished-run", "unfinished-run-2"})
    write_files(folder.path / "set" / name, {{"case.toml", ""}, {"mean-surface.csv", small_line}});
  CHECK(true_cases(folder.path / "set").size() == 1);
  program("score rain --triangles 300 --truth", {folder / "set", "--out", folder / "out"});
  CHECK(has(read_file(folder / "out/score.csv"), "\n'=1+1,"));
  CHECK(has(read_file(folder / "out/surfaces.csv"), ",'=1+1\n"));
  CHECK(has(read_file(folder / "out/summary.json"), "\"=1+1\""));
  CHECK(Value(" @a,b").csv == "\"' @a,b\"");
  CHECK(Value("a;=b").csv == "\"a;=b\"");
  CHECK(Value(-1.5).csv == "-1.5");
}

TEST_CASE("The statistics in a file give no sensitivity to the flow that made them") {
  const Scratch folder;
  REQUIRE(program("simulate --cells 16 --periods 0.5 --out", {folder / "run"}).status == 0);
  const std::string file = GENERATE("run/statistics.csv", "run/statistics.bin");
  const ProgramRun run = program("solve --closure data-load --sensitivity speed --statistics",
                                 {folder / file, "--out", folder / "out"});
  CHECK(run.status == 2);
  CHECK(has(run.err, "leave out --statistics"));
  CHECK_FALSE(has(run.err, "iteration"));
}
