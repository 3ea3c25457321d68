#include "runs/run_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <vector>

#include "efs/errors.hpp"

namespace efs {

RunFolder::RunFolder(Path out) : out_(std::move(out)), working_(out_) {
  std::error_code error;
  create_directories(out_, error);
  if (error) throw WriteError("cannot make " + out_.string() + ": " + error.message());
  descriptor_ = open(out_.c_str(), O_RDONLY | O_CLOEXEC);
  // Any other error means a file system without locks, where the run may go ahead.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(descriptor_);
    throw BadInput("--out: another run is using '" + out_.string() +
                   "'; wait for it, or choose another folder");
  }
}

RunFolder::~RunFolder() { close(descriptor_); }

void RunFolder::begin_afresh() {
  const Path summary = out_ / "summary.json";
  if (!exists(out_ / "checkpoint.bin") ||
      (exists(summary) && read_file(summary).find("\"completed\": false") != std::string::npos)) {
    return;
  }
  remove_all(aside());
  continue_aside();
}

void RunFolder::finish() {
  if (working_ == out_) return;
  std::vector<Path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(working_)) {
    if (entry.is_regular_file()) files.push_back(entry.path().lexically_relative(working_));
  }
  remove_frames(out_, 0);
  for (const char* name : {"summary.json", "series.csv.partial", "mean-surface.csv"})
    remove(out_ / name);
  for (const Path& file : files) {
    create_directories((out_ / file).parent_path());
    rename(working_ / file, out_ / file);
  }
  remove_all(working_);
  working_ = out_;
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
