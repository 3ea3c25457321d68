// The README and the notes must stay true to the code.
#include <optional>
#include <regex>
#include <set>

#include "io/case/keys.hpp"
#include "support.hpp"

namespace {

std::vector<Path> files_in(const std::string& folder, const std::string& ending) {
  std::vector<Path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(Path(EFS_ROOT) / folder)) {
    if (entry.path().string().ends_with(ending)) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

std::vector<Path> pages() {
  std::vector<Path> all = files_in("notes", ".md");
  all.emplace_back(EFS_ROOT "/README.md");
  return all;
}

std::vector<std::vector<std::string>> matches(const std::string& text, const std::string& pattern) {
  const std::regex expression(pattern);
  std::vector<std::vector<std::string>> found;
  for (std::sregex_iterator it(text.begin(), text.end(), expression), end; it != end; ++it) {
    found.emplace_back(it->begin(), it->end());
  }
  return found;
}

/// The command, made small enough for a test.
std::string coarsened(std::string line) {
  const auto add = [&](const std::string& flag, const std::string& value) {
    line =
        std::regex_replace(line, std::regex(" " + flag + " \\S+"), "") + " " + flag + " " + value;
  };
  if (line.starts_with("verify")) {
    return std::regex_replace(line, std::regex("^verify all"), "verify two-layers") + " --quick";
  }
  if ((line.starts_with("score") || line.starts_with("fit")) && !has(line, "--target"))
    add("--truth", "few");
  add("--triangles", has(line, "--domain full") ? "600" : "400");
  add("--tolerance", "1e-4");
  add("--cells", has(line, "impact") ? "24" : "32");
  add("--spin-up", "1");
  add("--periods", "2");
  add("--cache", "cache");
  if (line.starts_with("figure")) add("--max-iterations", "30");
  return line;
}

std::string unindented(const std::string& text) {
  std::string result = "\n";
  for (const std::string& line : split(text, '\n')) result += trimmed(line) + "\n";
  return result;
}

/// A figure that a page gives at the # of a phrase, and where a command prints it.
struct Promise {
  std::string page;
  std::string phrase;  // a regular expression; the page's lines may break anywhere
  std::string command;
  std::string field;
  std::string after{};  // the field is the first one after this text
  double scatter = 0;   // from one build to another; else the last digit shown must be right
};

void check_promise(const Promise& promise, ProgramRun run) {
  CAPTURE(promise.page, promise.phrase, promise.command);
  const std::string text =
      std::regex_replace(read_file(Path(EFS_ROOT) / promise.page), std::regex("\\s+"), " ");
  const auto found =
      matches(text, std::regex_replace(promise.phrase, std::regex("#"), "([0-9]+(\\.[0-9]+)?)"));
  REQUIRE(found.size() == 1);
  const double decimals = std::max(count(found[0][2]) - 1, 0);
  run.out.erase(0, run.out.find(promise.after));
  CHECK_THAT(run[promise.field],
             WithinAbs(std::stod(found[0][1]), 0.55 * std::pow(10, -decimals) + promise.scatter));
}

std::vector<Promise> promises() {
  const std::string readme = "README.md";
  const std::string tour = "notes/tour.md";
  const std::string exercises = "notes/exercises.md";
  const std::string results = "notes/results.md";
  const std::string neck = "neck_half_width";
  const std::string none = "solve --closure none --method gauss-newton";
  const std::string score = "score rain one-equation algebraic --truth test";
  const std::string signs = "sweep closure-sign eq46 eq26f";
  const std::string eddies = "sweep eddy-viscosity 0.05 0.2";
  const std::string wave = "verify standing-wave --quick";
  const std::string stream = "compare none algebraic cases/stream.toml";
  // clang-format off
  return {
    {readme, "the half-width # cm", "solve", neck},
    {readme, "# cm without the closure", none, neck},
    {readme, "in # iterations", "solve", "iterations", "", 4},
    {readme, "fitted constants \\| #", score, "mean_distance"},
    {readme, "turbulent energy \\| #", score, "mean_distance", "one-equation"},
    {readme, "within # cm of the unsteady", stream, "mean_distance_mean_surface", "", 1e-3},
    {readme, "`algebraic` \\| #", score, "mean_distance", "algebraic"},
    {readme, "A flat pool \\| #", score, "mean_distance", "flat pool"},
    {readme, "centroid reaches #", "verify bubble", "ours"},
    {tour, "a crater # deep", "simulate cases/impact.toml", "crater_depth", "", 1e-4},
    {tour, "an error of # in area", "verify vortex", "ours"},
    {tour, "jump of # with the circle", "verify static-drop", "ours", "jump, circle"},
    {tour, "and # with \\(10\\)", "verify static-drop", "ours", "jump, eq10"},
    {tour, "centroid at #", "verify bubble", "ours"},
    {tour, "about # of the box", "figure 2 --periods 30", "value", "", 0.06},
    {tour, "r₀ = #", "closure", "r0"},
    {tour, "φ = # and", "closure", "phi"},
    {tour, "β = #", "closure", "beta"},
    {tour, "to double, from #", eddies, neck},
    {tour, "to double, from [0-9.]+ to #", eddies, neck, "= 0.2"},
    {tour, "the neck too, to #", signs, neck, "eq26f"},
    {tour, "curve to within #", "verify meniscus", "ours", "45°"},
    {tour, "Taylor order of #", "check-gradient", "taylor_order"},
    {tour, "gap of #", "check-gradient", "boundary_form_gap"},
    {tour, "J still at #", "solve --metric l2 --max-iterations 30", "cost_ratio"},
    {tour, "about # iterations", "solve", "iterations", "", 5},
    {tour, "neck of half-width #", "solve", neck},
    {tour, "reach # of the theory", wave, "ours", "deep: data over", 0.005},
    {tour, "and # in shallow water", wave, "ours", "shallow: data over", 0.005},
    {tour, "mean distance of # from", stream, "mean_distance_mean_surface", "", 1e-3},
    {exercises, "gives φ = #", "closure --period 0.9", "phi"},
    {exercises, "and β = #", "closure --period 0.9", "beta"},
    {exercises, "about # times stronger", "verify static-drop", "ours", "peak U*", 300},
    {results, "`none` \\| #", none, neck},
    {results, "left out of the fit \\| #", "fit rain-push rain-spread --closure rain", "left_out_distance"}};
  // clang-format on
}

}  // namespace

TEST_CASE("Links lead to files, and name functions and tests that are there") {
  int pointers = 0;
  for (const Path& page : pages()) {
    for (const auto& link : matches(read_file(page), R"(\[([^\]\n]+)\]\(([^)#: ]+)(#[^)]*)?\))")) {
      const Path target = page.parent_path() / link[2];
      CAPTURE(page, link[0]);
      REQUIRE(exists(target));
      if (target.extension() != ".cpp" && target.extension() != ".hpp") continue;
      const std::string name = link[1].substr(1, link[1].size() - 2);
      if (link[1].starts_with('"')) CHECK(has(read_file(target), "TEST_CASE(\"" + name));
      if (link[1].starts_with('`') && !has(name, ".")) {
        CHECK(!matches(read_file(target), "\\b" + name + "\\b").empty());
      }
      ++pointers;
    }
  }
  CHECK(pointers > 80);
}

TEST_CASE("The notes list every key, and quote real source") {
  const std::string keys = read_file(EFS_ROOT "/notes/keys.md");
  for (const Key& key : case_keys()) {
    CAPTURE(key.name);
    CHECK(has(keys, "| `" + key.name + "` | `" + value_text({}, key) + "` |"));
  }
  const std::string tutorial = read_file(EFS_ROOT "/notes/closures.md");
  const std::string quotation = matches(tutorial, "```cpp\n([^`]+)```").at(0)[1];
  CHECK(has(unindented(read_file(EFS_ROOT "/src/closure/models/rain.cpp")), unindented(quotation)));
}

TEST_CASE("Each quotation in the tour is in the file that is linked above it") {
  Path source;
  int quotations = 0;
  std::optional<std::string> piece;  // of a quotation, up to its end or to a "// ..."
  for (const std::string& line : split(read_file(EFS_ROOT "/notes/tour.md"), '\n')) {
    if (line == "```cpp") {
      piece = "";
    } else if (piece && (line == "```" || line == "// ...")) {
      CAPTURE(source, *piece);
      CHECK(has(unindented(read_file(source)), unindented(*piece)));
      ++quotations;
      piece = line == "```" ? std::nullopt : std::optional<std::string>("");
    } else if (piece) {
      *piece += line + "\n";
    } else if (const auto links = matches(line, R"(\((\.\./src/[^)]+)\))"); !links.empty()) {
      source = Path(EFS_ROOT "/notes") / links.back()[1];
    }
  }
  CHECK(quotations >= 12);
}

TEST_CASE("The tour's dimensionless numbers are those of the base case") {
  const Case c;
  const Physics physics = scaled_physics(c);  // in which D, V_d and ρ_L are 1
  const std::vector<double> exact{
      1 / physics.liquid.viscosity, 1 / (physics.liquid.viscosity + c.eddy_viscosity),
      1 / physics.surface_tension,
      physics.density_jump() * physics.gravity / physics.surface_tension};
  const auto rows = matches(read_file(EFS_ROOT "/notes/tour.md"), R"(\| ([0-9.]+) \|\n)");
  REQUIRE(rows.size() == exact.size());
  for (int k = 0; k < count(rows); ++k)
    CHECK_THAT(std::stod(rows[k][1]), WithinRel(exact[k], 0.03));
}

TEST_CASE("The figures that the pages promise are those that the commands print", "[slow]") {
  const Scratch folder;
  std::map<std::string, ProgramRun> runs;
  for (const Promise& promise : promises()) {
    if (!runs.contains(promise.command)) {
      std::vector<std::string> words = split(promise.command + " --json --out", ' ');
      for (std::string& word : words)
        word.insert(0, word.starts_with("cases/") ? EFS_ROOT "/" : "");
      words.push_back(folder / words[0]);
      ProgramRun& run = runs[promise.command] = program("", words);
      if (words[0] == "solve")
        run.out += "\"cost_ratio\": " + exact_text(run["cost_final"] / run["cost_initial"]);
    }
    check_promise(promise, runs.at(promise.command));
  }
  CHECK(runs.at("solve")["cost_ratio"] < 1e-12);
  CHECK(has(runs.at("solve").out, "\"gradient\": \"boundary\""));
  CHECK(runs.at("check-gradient")["best_error"] < 1e-6);
}

TEST_CASE("Every make target that is shown exists") {
  const std::string makefile = read_file(EFS_ROOT "/Makefile");
  for (const Path& page : pages()) {
    for (const auto& command : matches(read_file(page), "[`\n]make ([a-z][a-z0-9-]*)")) {
      CAPTURE(page, command[1]);
      CHECK((has(makefile, "\n" + command[1] + ":") ||
             !matches(command[1], "^(fig([1-9]|10|11)?|lab[1-6]?)$").empty()));
    }
  }
}

TEST_CASE("Every efs command that is shown runs", "[slow]") {
  const Scratch folder;
  const Path before = std::filesystem::current_path();
  std::filesystem::copy(EFS_ROOT "/cases", folder.path / "cases",
                        std::filesystem::copy_options::recursive);
  create_directories(folder.path / "few");
  for (const char* name : {"base", "case01"})
    copy(folder.path / "cases/truth" / name, folder.path / "few" / name);
  current_path(folder.path);
  std::set<std::string> seen;
  for (const Path& page : pages()) {
    for (const auto& command : matches(read_file(page), "[`\n]build/efs ([^`#\n]*)(# status 1)?")) {
      const std::string line = coarsened(trimmed(command[1]));
      if (!seen.insert(line).second) continue;
      const ProgramRun run = program(line);
      CAPTURE(page, line, run.err.substr(std::min(run.err.rfind("error"), run.err.size())));
      CHECK(run.status == (command[2].empty() ? 0 : 1));
    }
  }
  current_path(before);
  CHECK(seen.size() > 20);
}
