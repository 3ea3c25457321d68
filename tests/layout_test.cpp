// The tree must stay one that can be read beside the paper.
#include <regex>

#include "support.hpp"

TEST_CASE("The paper's folder stands on its own, stays short, and names its equations") {
  const std::regex allowed("#include (<[A-Za-z_/]+>|\"(paper|efs|base|numerics|mesh)/.*)");
  int path_lines = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(EFS_ROOT "/src/paper")) {
    if (!entry.is_regular_file()) continue;
    const bool on_path = entry.path().parent_path().filename() != "beyond";
    const std::vector<std::string> lines = split(read_file(entry.path()), '\n');
    CAPTURE(entry.path());
    if (on_path) CHECK((lines[0].starts_with("// Sec. ") || lines[0].starts_with("// Appendix")));
    for (const std::string& line : lines) {
      const std::string text = trimmed(line);
      if (on_path && !text.empty() && !text.starts_with("//")) ++path_lines;
      if (text.starts_with("#include")) CHECK(std::regex_match(text, allowed));
    }
  }
  CHECK(path_lines > 1000);
  CHECK(path_lines <= 2800);
  CHECK(std::distance(std::filesystem::directory_iterator(EFS_ROOT "/src"), {}) <= 12);
}
