// The tree must stay one that can be read beside the paper.
#include <regex>

#include "support.hpp"

namespace {

/// The folders of src, from the bottom up. "efs" stands for include/efs.
std::vector<std::string> source_layers() {
  return {"efs", "base",  "numerics", "mesh",   "paper", "closure",
          "io",  "study", "figures",  "verify", "cli"};
}

std::vector<Path> code_under(const Path& folder) {
  std::vector<Path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.path().filename().string().starts_with('.')) continue;  // left by macOS or an editor
    if (entry.path().extension() == ".cpp" || entry.path().extension() == ".hpp")
      files.push_back(entry.path());
  }
  REQUIRE(!files.empty());
  return files;
}

/// The folders of src from which the file includes, whether in quotes or in angle brackets. A name
/// in quotes that has no such folder stands for itself, so that no path can slip past the rule.
std::vector<std::string> folders_included_by(const Path& file) {
  static const std::regex include(R"(\s*#\s*include\s*([<"])([^/>"]*).*)");
  std::vector<std::string> folders;
  for (const std::string& line : split(read_file(file), '\n')) {
    std::smatch parts;
    if (!has(line, "include") || !std::regex_match(line, parts, include)) continue;
    if (parts[1] == "\"" || std::ranges::count(source_layers(), parts[2].str()) > 0)
      folders.push_back(has(line, "/../") ? ".." : parts[2].str());
  }
  return folders;
}

}  // namespace

TEST_CASE("Each folder of src includes only itself and those below it") {
  std::vector<std::string> allowed;
  int includes = 0;
  for (const std::string& layer : source_layers()) {
    allowed.push_back(layer);
    for (const Path& file :
         code_under(Path(EFS_ROOT "/src") / (layer == "efs" ? "include" : layer))) {
      // A user's closure may have a header of its own beside it.
      const bool is_model = file.parent_path().filename() == "models";
      for (const std::string& folder : folders_included_by(file)) {
        CAPTURE(file, folder);
        const bool is_beside = is_model && is_regular_file(file.parent_path() / folder);
        CHECK((is_beside || std::ranges::count(allowed, folder) == 1));
        ++includes;
      }
    }
  }
  CHECK(includes > 100);
}

TEST_CASE("Within io and closure too, the includes run one way") {
  const std::vector<std::string> order{"closure/transport", "closure/passes", "io/case",
                                       "io/results",        "io/plot",        "io/tables"};
  for (int k = 0; k < count(order); ++k) {
    for (const Path& file : code_under(Path(EFS_ROOT "/src") / order[k])) {
      const std::string text = read_file(file);
      for (int later = k + 1; later < count(order); ++later) {
        CAPTURE(file, order[later]);
        CHECK_FALSE(has(text, "#include \"" + order[later] + "/"));
      }
    }
  }
}

TEST_CASE("Each source has a header of its name, unless it is one of a family") {
  const std::vector<std::string> families{"models", "figures", "verify", "cli"};
  for (Path file : code_under(EFS_ROOT "/src")) {
    if (std::ranges::count(families, file.parent_path().filename().string()) > 0) continue;
    CAPTURE(file);
    // These two define the functions of efs.hpp, and a member that old copies of lab 2 call.
    if (file.stem() == "library" || file.stem() == "leftover_divergence") continue;
    CHECK(exists(file.replace_extension(".hpp")));
  }
}

TEST_CASE("There are at most twelve folders in src, and each has its place in that order") {
  int folders = 0;
  for (const auto& entry : std::filesystem::directory_iterator(EFS_ROOT "/src")) {
    if (!entry.is_directory()) continue;
    const std::string name = entry.path().filename().string();
    CAPTURE(name);
    CHECK((name == "include" || name == "cmake" || std::ranges::count(source_layers(), name) == 1));
    ++folders;
  }
  CHECK(folders <= 12);
}

TEST_CASE("Each file on the paper's path opens with its place in the paper") {
  for (const Path& file : code_under(EFS_ROOT "/src/paper")) {
    if (file.parent_path().filename() == "beyond") continue;
    const std::string text = read_file(file);
    CAPTURE(file);
    CHECK((text.starts_with("// Sec. ") || text.starts_with("// Appendix")));
  }
}
