#include "study/truth.hpp"

#include "base/build_info.hpp"
#include "io/case/keys.hpp"
#include "io/tables/columns.hpp"

namespace efs {
namespace {

bool is_shipped(const Path& folder) { return folder.empty() || is_test_set(folder); }

/// The two files of each case, by their paths.
Files files_of_set(const Path& folder) {
  Files files;
  if (is_shipped(folder)) {
    const std::string prefix = folder.empty() ? "truth/" : "test/";
    files = shipped_files();
    std::erase_if(files, [&](const auto& file) { return !file.first.starts_with(prefix); });
    return files;
  }
  if (!is_directory(folder)) throw BadInput("--truth: '" + folder.string() + "' is not a folder");
  std::vector<Path> places{folder};
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    places.push_back(entry.path());
  for (const Path& place : places) {
    if (!exists(place / "mean-surface.csv")) continue;
    files[(place / "mean-surface.csv").string()] =
        read_file(place / "mean-surface.csv", largest_table);
    files[(place / "case.toml").string()] = read_file(place / "case.toml", largest_case_file);
  }
  return files;
}

}  // namespace

bool is_test_set(const Path& truth) { return truth == "test" && !is_directory(truth); }

std::vector<TrueCase> read_truth(const Path& folder, const Case& settings,
                                 const Catalogue& catalogue, const Log& log) {
  const bool shipped = is_shipped(folder);
  const Files files = files_of_set(folder);
  std::vector<TrueCase> set;
  for (const auto& [name, bytes] : files) {
    if (Path(name).filename() != "mean-surface.csv") continue;
    const std::string case_file = Path(name).replace_filename("case.toml").string();
    Case c;
    apply_case_file(c, files.at(case_file), case_file, catalogue);
    c.closure_parameters.clear();
    const Case own = c;
    apply_case_file(c, case_text(settings, {Group::averaged}), "the settings", catalogue);
    Case layout = c;  // of the table; the sets that come with efs have its own
    if (shipped || c.columns.empty()) layout.columns = own.columns;
    if (shipped || c.table_unit.empty()) layout.table_unit = own.table_unit;
    const Path place = absolute(Path(name)).lexically_normal().parent_path();
    set.push_back({valid_utf8(place.filename().string()), c,
                   read_line(layout, bytes, name, shipped ? Log() : log)});
  }
  if (set.empty() || set.size() > 200) {
    throw BadInput(
        "--truth: '" + folder.string() + "' needs from 1 to 200 folders, each with a " +
        "case.toml and a mean-surface.csv, as simulate writes them" +
        (folder == "test" ? ". This folder hides the test set; for that, run efs elsewhere" : ""));
  }
  return set;
}

}  // namespace efs
