// The README and the notes must stay true to the code.
#include <optional>
#include <regex>

#include "io/input/keys.hpp"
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
    return std::regex_replace(line, std::regex("^verify all"), "verify two-layers");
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

/// The figure at the # of the phrase in the README, whose lines may break anywhere.
std::string headline(const std::string& phrase) {
  const std::string text =
      std::regex_replace(read_file(EFS_ROOT "/README.md"), std::regex("\\s+"), " ");
  const auto found =
      matches(text, std::regex_replace(phrase, std::regex("#"), "([0-9]+(\\.[0-9]+)?)"));
  CAPTURE(phrase);
  REQUIRE(found.size() == 1);
  return found[0][1];
}

/// Within one unit of the last digit that is shown.
auto shown_as(const std::string& phrase) {
  const std::string figure = headline(phrase);
  const auto decimals = static_cast<double>(figure.size() - figure.find('.') - 1);
  return WithinAbs(std::stod(figure), std::pow(10, -decimals));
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
  CHECK(has(tutorial, read_file(EFS_ROOT "/src/closure/models/rain.cpp")));
  CHECK(has(tutorial, read_file(EFS_ROOT "/tests/downstream/main.cpp")));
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
  CHECK(quotations >= 13);
}

TEST_CASE("The README's headline figures are those of the program", "[slow]") {
  const Scratch folder;
  const auto run = [&](const std::string& line, std::vector<std::string> more = {}) {
    more.insert(more.end(), {"--json", "--out", folder / split(line, ' ')[0]});
    return program(line, more);
  };
  const ProgramRun by_cg = run("solve");
  CHECK_THAT(by_cg["neck_half_width"], shown_as("neck has the half-width #"));
  CHECK_THAT(run("solve --closure none --method gauss-newton")["neck_half_width"],
             shown_as("and # without the closure"));
  CHECK(by_cg["cost_final"] < 1e-12 * by_cg["cost_initial"]);
  // Another compiler rounds otherwise, which may add or save a few iterations.
  CHECK_THAT(by_cg["iterations"], WithinRel(std::stod(headline("10¹² in # iterations")), 0.15));
  CHECK_THAT(run("solve --method gauss-newton")["iterations"],
             WithinAbs(std::stod(headline("or # of Gauss-Newton")), 1));

  CHECK_THAT(run("simulate", {EFS_ROOT "/cases/bubble.toml"})["centroid_height"],
             shown_as("ends at #"));

  const ProgramRun fit = run("fit rain-push rain-spread --closure rain");
  CHECK_THAT(fit["left_out_distance"], shown_as("# with each case left out"));
  ProgramRun score = run("score rain algebraic");
  for (const char* row : {"`rain` \\| #", "the paper's \\| #", "A flat pool \\| #"}) {
    CHECK_THAT(score["mean_distance"], shown_as(row));
    score.out.erase(0, score.out.find("max_distance") + 1);  // on to the next row
  }
}

TEST_CASE("Every make target that is shown exists") {
  const std::string makefile = read_file(EFS_ROOT "/Makefile");
  for (const Path& page : pages()) {
    for (const auto& command : matches(read_file(page), "[`\n]make ([a-z][a-z0-9-]*)")) {
      CAPTURE(page, command[1]);
      CHECK((has(makefile, "\n" + command[1] + ":") ||
             !matches(command[1], "^fig([1-9]|10|11)?$").empty()));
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
