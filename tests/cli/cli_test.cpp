#include <csignal>
#include <thread>

#include "efs/efs.hpp"
#include "io/case/keys.hpp"
#include "support.hpp"

TEST_CASE("Bad input gets status 2, names its cause, and writes nothing") {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"solve --radius -1", "--radius"},
      {"solve --gravity inf", "--gravity"},
      {"solve --period 0.4", "Assumption 4b"},
      {"solve --depth 4", "--depth"},
      {"solve --depth 0.01", "--depth"},
      {"solve --triangles 1e9", "--triangles"},
      {"solve --eddy_viscosity 1", "did you mean --eddy-viscosity?"},
      {"solve --radius 0.2 --radius 0.3", "--radius"},
      {"solve --closure nonsense", "--closure"},
      {"solve --asymmetry 0.1", "--domain full"},
      {"solve --threads 0", "--threads"},
      {"solve --table-unit furlong", "not a unit of length"},
      {"solve missing.toml", "missing.toml"},
      {"solve --closure data --statistics missing.bin", "missing.bin"},
      {"simulate --cells 10", "--radius, --cells"},
      {"simulate --cells 4000", "--cells"},
      {"simulate --radius 1", "a drop must fit"},
      {"simulate --contact-angle 5", "from 15 to 165 degrees"},
      {"solve --contact-angle 180", "--contact-angle"},
      {"simulate --resume", "checkpoint.bin"},
      {"figure 12", "'12'"},
      {"verify nothing", "'nothing'"},
      {"compare none nonsense", "nonsense"},
      {"sweep radius 0.2 9", "radius = 9"},
      {"sweep fall-factor 1 2", "--closure"},
      {"slove", "did you mean solve?"}};
  const Scratch folder;
  for (const auto& mistake : mistakes) {
    const ProgramRun run = program(mistake.first, {"--out", folder / "new"});
    CAPTURE(mistake.first, run.err);
    CHECK(run.status == 2);
    CHECK(has(run.err, mistake.second));
    CHECK(run.out.empty());
    CHECK(is_empty(folder.path));
  }
  write_files(folder.path, {{"huge.toml", std::string(2 << 20, '#')}});
  CHECK(has(program("closure", {folder / "huge.toml"}).err, "limit"));
  CHECK(has(program("closure --out", {folder / "huge.toml/below"}).err, "--out"));
}

TEST_CASE("A flag wins over the file, and --json prints the summary alone") {
  const Scratch folder;
  write_files(folder.path, {{"my case.toml", "radius = 0.5\nperiod = 6"}});
  const ProgramRun run = program("closure --json --radius 0.25 --closure-shear",
                                 {folder / "my case.toml", "--out", folder / "out"});
  CHECK(run.status == 0);
  CHECK(run.out == read_file(folder / "out/summary.json"));
  CHECK_THAT(run["r0"], WithinRel(pi / 192, 1e-14));
  CHECK(has(read_file(folder / "out/case.toml"), "closure-shear = true"));
}

TEST_CASE("The help gives every key") {
  const ProgramRun run = program("solve --help");
  CHECK(run.status == 0);
  for (const Key& key : case_keys()) CHECK(has(run.out, "--" + key.name + " "));
  CHECK(has(run.out, "γ [N/m] (default 0.7)"));
}

TEST_CASE("solve writes its files, and its saved case repeats it") {
  const Scratch folder;
  const ProgramRun run =
      program("solve --json --triangles 300 --method gauss-newton --out", {folder / "a"});
  REQUIRE(run.status == 0);
  CHECK(has(run.err, "iteration 1: J = "));
  CHECK_THAT(run["neck_half_width"], WithinRel(0.0908, 0.05));
  CHECK(std::abs(run["volume_drift"]) < 1e-12);
  CHECK(read_file(folder / "a/surface.csv")
            .starts_with("x,y,s,side,nx,ny,kappa,chi,b1,b2,u,v,vt,fx,fy\n0.25,4,0,"));
  CHECK(count(split(read_file(folder / "a/history.csv"), '\n')) == run["iterations"] + 2);
  CHECK(has(read_file(folder / "a/flow.vtu"),
            "NumberOfCells='" + short_text(run["triangles"] / 2) + "'"));
  program("solve", {folder / "a/case.toml", "--out", folder / "b"});
  CHECK(read_file(folder / "b/surface.csv") == read_file(folder / "a/surface.csv"));
}

TEST_CASE("A solve that stops short has status 1, a cause and its last surface") {
  const Scratch folder;
  const ProgramRun run =
      program("solve --json --triangles 300 --max-iterations 2 --out", {folder / ""});
  CHECK(run.status == 1);
  CHECK(has(run.out, "\"converged\": false"));
  CHECK(has(run.err, "max-iterations"));
  CHECK(exists(folder.path / "surface.svg"));
}

TEST_CASE("Ctrl-C or a hang-up leaves a checkpoint, whose statistics solve can read", "[slow]") {
  const int signal = GENERATE(SIGINT, SIGHUP);
  const auto inherited = std::signal(SIGHUP, SIG_DFL);  // the tests may run under nohup
  const Scratch folder;
  std::thread user([&] {
    for (int wait = 0; wait < 6000 && !exists(folder.path / "checkpoint.bin"); ++wait) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    std::raise(signal);
  });
  const ProgramRun stopped = program(
      "simulate --json --cells 32 --periods 1e5 --checkpoint-seconds 0.05 --out", {folder / ""});
  user.join();
  std::signal(SIGHUP, inherited);
  CHECK(stopped.status == 1);
  CHECK(has(stopped.err, "--resume"));
  const ProgramRun resumed = program("simulate --json --cells 32 --resume --end-time " +
                                         exact_text(stopped["time"] + 9) + " --out",
                                     {folder / ""});
  CHECK(resumed.status == 0);
  CHECK(resumed["steps"] > stopped["steps"]);
  CHECK(program("solve --closure data-liquid --triangles 400 --method gauss-newton --statistics",
                {folder / "statistics.bin", "--out", folder / "solve"})
            .status == 0);
}

TEST_CASE("A user's closure and its parameters work at once in every command", "[slow]") {
  const ClosureModel mine{
      .name = "mine", .parameters = {{"strength", 0.05, "β"}}, .make = [](const ClosureInput& in) {
        return Closure{.b = [beta = in.parameters.at("strength")](Vec, Vec n, Vec) {
          return Vec{0, beta * n.y};
        }};
      }};
  const Scratch folder;
  const auto run = [&](const std::string& line) {
    return program(line + " --json --out", {folder / ""}, {mine});
  };
  CHECK(has(run("closure --list").out, "--strength 0.05"));
  CHECK(run("check-gradient --closure mine --triangles 300")["best_error"] < 1e-5);
  CHECK(run("compare mine algebraic --quick --strength 0")["mean_distance_mean_surface"] ==
        run("compare none --quick")["mean_distance_mean_surface"]);
  CHECK(run("sweep strength 0 0.1 --closure mine --quick --against-run").status == 0);
  CHECK(has(run("closure --strength 1").err, "no effect"));
  CHECK(run("figure 10 --closure mine --quick").status == 0);
  CHECK(has(read_file(folder / "fig10-closures.csv"), "\nmine,true"));

  const std::string beta = exact_text(run("closure")["beta"]);
  const double papers = run("solve --triangles 400")["wall_height"];
  CHECK(run("solve --triangles 400 --closure mine --strength " + beta)["wall_height"] == papers);
  CHECK(solve(mine, {{"triangles", "400"}, {"strength", beta}}).wall_height == papers);
  CHECK(has(program("closure", {}, {{.name = "none", .make = mine.make}}).err, "two closures"));
}

TEST_CASE("Output that cannot be printed gives status 1") {
  const Scratch folder;
  std::ostream full(nullptr);
  std::ostringstream err;
  CHECK(run_arguments({"closure", "--json", "--out", folder / ""}, {}, full, err) == 1);
  CHECK(has(err.str(), "standard output"));
}

TEST_CASE("sweep takes a list as one value, and -.1 as a number") {
  const Scratch folder;
  const ProgramRun run =
      program("sweep gas-discs [[0,1,0.5,0,0]] [] --quick --triangles 200 --out", {folder / ""});
  CHECK(run.status == 0);
  CHECK(has(read_file(folder / "sweep.csv"), "\n\"gas-discs = [[0,1,0.5,0,0]]\",true"));
  CHECK(has(program("sweep asymmetry -.1 --out", {folder / ""}).err, "asymmetry = -0.1: "));
}
