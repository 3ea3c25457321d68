#include "io/results/run_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>

#include "io/results/own_files.hpp"
#include "io/results/table.hpp"

namespace efs {
namespace {

constexpr int most_asides = 100;

constexpr const char* aside_name = "unfinished-run";

bool holds_complete_result(const Path& folder) {
  return is_regular_file(folder / "summary.json") && !holds_incomplete_result(folder);
}

/// Within the folder and its subfolders.
std::vector<Path> files_in(const Path& folder) {
  std::vector<Path> files;
  if (!is_directory(folder)) return files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (!entry.is_directory()) files.push_back(entry.path().lexically_relative(folder));
  }
  return files;
}

/// Takes no room where the file system has hard links. efs replaces files, and never changes them.
void share_file(const Path& from, const Path& to) {
  std::error_code error;
  create_directories(to.parent_path());
  remove(to);
  create_hard_link(from, to, error);
  if (error && exists(from)) copy_file(from, to);
}

}  // namespace

RunFolder::RunFolder(Path out, std::vector<std::string> own)
    : out_(std::move(out)), own_(std::move(own)) {}

RunFolder::~RunFolder() {
  std::error_code error;  // a run that ends with no checkpoint leaves nothing aside
  if (!working_.empty() && working_ != out_ && !exists(working_ / "checkpoint.bin", error))
    remove_all(working_, error);
  if (descriptor_ >= 0) close(descriptor_);
}

std::vector<Path> RunFolder::asides() const {
  std::vector<Path> places{out_ / aside_name};
  for (int n = 2; n <= most_asides; ++n)
    places.push_back(out_ / (aside_name + ("-" + std::to_string(n))));
  return places;
}

Path RunFolder::free_aside(bool for_a_run) const {
  for (const Path& place : asides()) {
    // A run needs a place of its own. One that was killed before its first checkpoint gives up its
    // place.
    const bool is_free =
        exists(place / "series.csv.partial") ? for_a_run : !for_a_run || files_in(place).empty();
    if (is_free && !exists(place / "checkpoint.bin")) return place;
  }
  throw WriteError(out_.string() + " holds " + std::to_string(most_asides) +
                   " unfinished runs; delete some, or choose another --out");
}

Path RunFolder::place_for_partial() const {
  if (!working_.empty()) return working_;
  return holds_complete_result(out_) || holds_true_case(out_) ? free_aside(false) : out_;
}

/// Those that are not among `files`.
void RunFolder::remove_own(const Path& folder, const Files& files) const {
  for (const std::string& own : own_) {
    for (const auto& [written, content] : files) {
      const std::string name = own.starts_with('-') ? Path(written).stem().string() + own : own;
      if (!files.contains(name)) remove_own_file(folder, name);
    }
  }
}

void RunFolder::write(const Files& files, bool complete) {
  const Path folder = complete && working_.empty() ? out_ : place_for_partial();
  const bool had_result = exists(folder / "summary.json");
  write_own_files(folder, files);
  if (working_.empty() && had_result) remove_own(folder, files);
  if (!complete) return;

  if (folder != out_) {
    share_own_files_list(folder, out_);
    remove(folder / own_files_list);
    remove(out_ / "summary.json");  // so that it never stands beside a mixture of two runs
    remove_frames(out_, 0);
    for (const std::string& name : own_) {
      if (!exists(folder / name)) remove_own_file(out_, name);
    }
    std::vector<Path> moved = files_in(folder);
    std::stable_partition(moved.begin(), moved.end(),
                          [](const Path& file) { return file != "summary.json"; });
    for (const Path& file : moved) {
      create_directories((out_ / file).parent_path());
      rename(folder / file, out_ / file);
    }
    behind_.push_back(folder);
  }
  // What this command left aside is stale now, but for the checkpoints of other runs.
  for (const Path& place : asides()) {
    const bool is_behind = std::ranges::count(behind_, place) > 0;
    const bool is_of_a_run =
        exists(place / "checkpoint.bin") || exists(place / "series.csv.partial");
    if (!is_directory(place) || (is_of_a_run && !is_behind)) continue;
    remove_frames(place, 0);
    remove_own(place, files);
    for (const auto& [name, content] : files) {
      if (name != "summary.json" && name != "case.toml") remove_own_file(place, name);
    }
    const auto is_common = [&](const Path& file) {
      return file == own_files_list || ((file == "summary.json" || file == "case.toml") &&
                                        !is_users_file(place, file.string()));
    };
    if (std::ranges::all_of(files_in(place), is_common)) remove_all(place);
  }
}

void RunFolder::lock() {
  std::error_code error;
  create_directories(out_, error);
  if (error) throw WriteError("cannot make " + out_.string() + ": " + error.message());
  descriptor_ = open(out_.c_str(), O_RDONLY | O_CLOEXEC);
  // Any other error means a file system without locks, where the run may go ahead.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw BadInput("--out: another run is using '" + out_.string() +
                   "'; wait for it, or choose another folder");
  }
}

std::vector<Path> RunFolder::checkpoint_places() const {
  std::vector<Path> places = asides();
  places.insert(places.begin(), out_);
  std::erase_if(places, [](const Path& place) { return !exists(place / "checkpoint.bin"); });
  return places;
}

Path RunFolder::begin(const Path& start, std::vector<Path> behind) {
  behind_ = std::move(behind);
  working_ = start.empty() ? out_ : start;
  const bool is_taken =
      holds_complete_result(out_) || (start.empty() && exists(out_ / "checkpoint.bin"));
  if (working_ != out_ || !is_taken) return working_;
  const Path aside = free_aside(true);
  if (!start.empty()) {  // its series and snapshots go on there
    for (const char* name : {"series.csv", "series.csv.partial"})
      share_file(out_ / name, aside / name);
    for (int n = 0; exists(out_ / (frame_name(n) + ".vtk")); ++n) {
      for (const char* ending : {".vtk", ".svg"})
        share_file(out_ / (frame_name(n) + ending), aside / (frame_name(n) + ending));
    }
  }
  return working_ = aside;
}

// A summary has an empty message unless its command failed or was interrupted.
bool holds_incomplete_result(const Path& folder) {
  const Path summary = folder / "summary.json";
  return is_regular_file(summary) &&
         !text_in_json(read_file(summary), "message").value_or("").empty();
}

bool holds_true_case(const Path& folder) { return exists(folder / "mean-surface.csv"); }

bool is_set_aside(const Path& place) {
  const std::string name = place.filename().string();
  return name == aside_name || name.starts_with(aside_name + std::string("-"));
}

std::string frame_name(int number) {
  const std::string digits = std::to_string(number);
  return "snapshots/frame" + std::string(5 - std::min<std::size_t>(digits.size(), 5), '0') + digits;
}

void remove_frames(const Path& folder, int first) {
  for (int n = first; remove(folder / (frame_name(n) + ".vtk")); ++n) {
    remove(folder / (frame_name(n) + ".svg"));
  }
}

}  // namespace efs
