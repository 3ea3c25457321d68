// The README and the notes must stay true to the code.
#include <cctype>
#include <map>
#include <optional>
#include <regex>
#include <set>

#include "io/case/keys.hpp"
#include "support.hpp"

namespace {

std::vector<Path> files_in(const std::string& folder, const std::string& ending) {
  std::vector<Path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(Path(EFS_ROOT) / folder)) {
    const std::string name = entry.path().filename().string();
    if (name.ends_with(ending) && !name.starts_with('.')) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  return paths;
}

std::vector<Path> pages() {
  std::vector<Path> all = files_in("notes", ".md");
  all.emplace_back(EFS_ROOT "/README.md");
  all.emplace_back(EFS_ROOT "/cases/README.md");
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

/// A figure that the pages may quote, and where a command prints it. A page quotes it by putting
/// its name in a comment right after the number, as in 0.091<!--neck-->, which is not shown.
struct Promise {
  std::string command;
  std::string field;
  std::string after{};  // the field is the first one after this text
  double scatter = 0;   // from one build to another; else the last digit shown must be right
};

std::map<std::string, Promise> promises() {
  const std::string neck = "neck_half_width";
  const std::string score = "score rain one-equation algebraic --truth test";
  const std::string viscous = "score splash rain --truth viscous-test";
  const std::string eddies = "sweep eddy-viscosity 0.05 0.2";
  const std::string wave = "verify standing-wave --quick";
  const std::string stream = "compare none algebraic cases/stream.toml";
  // clang-format off
  return {
    {"neck", {"solve", neck}},
    {"iterations", {"solve", "iterations", "", 4}},
    {"neck-none", {"solve --closure none --method gauss-newton", neck}},
    {"neck-eddy-0.05", {eddies, neck}},
    {"neck-eddy-0.2", {eddies, neck, "= 0.2"}},
    {"neck-eq26f", {"sweep closure-sign eq46 eq26f", neck, "eq26f"}},
    {"cost-l2", {"solve --metric l2 --max-iterations 30", "cost_ratio"}},
    {"taylor-order", {"check-gradient", "taylor_order"}},
    {"gap", {"check-gradient", "boundary_form_gap"}},
    {"r0", {"closure", "r0"}},
    {"phi", {"closure", "phi"}},
    {"beta", {"closure", "beta"}},
    {"phi-fast", {"closure --period 0.9", "phi"}},
    {"beta-fast", {"closure --period 0.9", "beta"}},
    {"crater", {"simulate cases/impact.toml", "crater_depth", "", 1e-4}},
    {"band", {"figure 2 --periods 30", "value", "", 0.06}},
    {"bubble", {"verify bubble", "ours"}},
    {"vortex", {"verify vortex", "ours"}},
    {"meniscus", {"verify meniscus", "ours", "45°"}},
    {"jump-circle", {"verify static-drop", "ours", "jump, circle"}},
    {"jump-eq10", {"verify static-drop", "ours", "jump, eq10"}},
    {"currents", {"verify static-drop", "ours", "peak U*", 300}},
    {"wave-deep", {wave, "ours", "deep: data over", 0.005}},
    {"wave-shallow", {wave, "ours", "shallow: data over", 0.005}},
    {"stream-none", {stream, "mean_distance_mean_surface", "", 1e-3}},
    {"score-rain", {score, "mean_distance"}},
    {"score-one-equation", {score, "mean_distance", "one-equation"}},
    {"score-algebraic", {score, "mean_distance", "algebraic"}},
    {"score-flat", {score, "mean_distance", "flat pool"}},
    {"score-splash", {viscous, "mean_distance"}},
    {"flow-splash", {viscous, "flow_error"}},
    {"heat-splash", {viscous, "heat_error"}},
    {"flow-rain", {viscous, "flow_error", "\"rain\""}},
    {"left-out", {"fit rain-push rain-spread --closure rain --triangles 500", "left_out_distance"}}};
  // clang-format on
}

struct QuotedFigure {
  Path page;
  std::string number;  // as it is written; empty if the mark follows no number
  std::string name;
};

std::vector<QuotedFigure> quoted_figures() {
  std::vector<QuotedFigure> all;
  for (const Path& page : pages()) {
    for (const auto& mark : matches(read_file(page), R"(([0-9]+(?:\.[0-9]+)?)?<!--(\S*?)-->)"))
      all.push_back({page, mark[1], mark[2]});
  }
  return all;
}

void check_promise(const std::string& number, const Promise& promise, ProgramRun run) {
  const std::size_t point = number.find('.');
  const double decimals = point == std::string::npos ? 0 : number.size() - point - 1;
  run.out.erase(0, run.out.find(promise.after));
  CHECK_THAT(run[promise.field],
             WithinAbs(std::stod(number), 0.55 * std::pow(10, -decimals) + promise.scatter));
}

/// The anchors of a page's headings, as GitHub makes them.
std::set<std::string> anchors_of(const Path& page) {
  std::set<std::string> anchors;
  for (const auto& heading : matches("\n" + read_file(page), "\n#+ ([^\n]+)")) {
    std::string anchor = "#";
    for (const unsigned char letter : heading[1]) {
      if (letter == ' ' || letter == '-') anchor += '-';
      if (std::isalnum(letter) != 0 || letter > 127)
        anchor += static_cast<char>(std::tolower(letter));
    }
    anchors.insert(anchor);
  }
  return anchors;
}

}  // namespace

TEST_CASE("Links lead to files and headings, and name functions and tests that are there") {
  int pointers = 0;
  for (const Path& page : pages()) {
    for (const auto& link : matches(read_file(page), R"(\[([^\]\n]+)\]\(([^)#: ]+)(#[^)]*)?\))")) {
      const Path target = page.parent_path() / link[2];
      CAPTURE(page, link[0]);
      CHECK(exists(target));
      if (!exists(target)) continue;
      if (!link[3].empty()) CHECK(anchors_of(target).contains(link[3]));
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

TEST_CASE("Each mark follows a number and names a promise, and each promise is quoted") {
  const std::map<std::string, Promise> known = promises();
  std::set<std::string> quoted;
  for (const QuotedFigure& figure : quoted_figures()) {
    CAPTURE(figure.page, figure.name);
    CHECK(!figure.number.empty());
    CHECK(known.contains(figure.name));
    quoted.insert(figure.name);
  }
  for (const auto& promise : known) {
    CAPTURE(promise.first);
    CHECK(quoted.contains(promise.first));
  }
}

TEST_CASE("The figures that the pages promise are those that the commands print", "[slow]") {
  const Scratch folder;
  std::map<std::string, ProgramRun> runs;
  for (const QuotedFigure& figure : quoted_figures()) {
    CAPTURE(figure.page, figure.name);
    const Promise promise = promises().at(figure.name);
    if (!runs.contains(promise.command)) {
      std::vector<std::string> words = split(promise.command + " --json --out", ' ');
      for (std::string& word : words)
        word.insert(0, word.starts_with("cases/") ? EFS_ROOT "/" : "");
      words.push_back(folder / words[0]);
      ProgramRun& run = runs[promise.command] = program("", words);
      if (words[0] == "solve")
        run.out += "\"cost_ratio\": " + exact_text(run["cost_final"] / run["cost_initial"]);
    }
    check_promise(figure.number, promise, runs.at(promise.command));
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
  copy(folder.path / "cases/truth/base", folder.path / "few/base");
  copy(folder.path / "cases/viscous/case01", folder.path / "few/case01");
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
