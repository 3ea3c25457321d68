// Where a command's files go. One rule holds for all commands: only a complete result replaces a
// complete one, and a checkpoint is never overwritten by a run that did not start from it until
// that run has finished. What may not replace anything goes aside, into a subfolder unfinished-run.
// Only what efs wrote is ever removed; see own_files.hpp.
#pragma once

#include <vector>

#include "base/files.hpp"

namespace efs {

class RunFolder {
 public:
  /// `own` names the files that the command may write, so that none is left of an earlier result.
  /// A name that starts with a hyphen is an ending, as of fig03-field.csv beside fig03.toml.
  explicit RunFolder(Path out, std::vector<std::string> own = {});
  ~RunFolder();
  RunFolder(const RunFolder&) = delete;
  RunFolder& operator=(const RunFolder&) = delete;

  /// Where the result goes, if it is not complete.
  [[nodiscard]] Path place_for_partial() const;
  /// Writes the last files, with the summary. A complete result then takes the place of the earlier
  /// one.
  void write(const Files& files, bool complete);

  // For an unsteady run, which writes as it goes:

  /// Makes the folder, and locks it for as long as this object or its process lives. The lock is no
  /// file, so nothing can be left of it. Throws BadInput if another run holds it.
  void lock();
  /// The folder and those aside, as far as they hold a checkpoint.
  [[nodiscard]] std::vector<Path> checkpoint_places() const;
  /// Returns where the run writes. It goes on from the checkpoint in `start`, unless that is empty.
  /// Once it is complete, it has overtaken the runs in the places `behind`.
  Path begin(const Path& start, std::vector<Path> behind);

 private:
  [[nodiscard]] std::vector<Path> asides() const;
  [[nodiscard]] Path free_aside(bool for_a_run) const;
  void remove_own(const Path& folder, const Files& files) const;

  Path out_;
  std::vector<std::string> own_;
  Path working_;  // of an unsteady run
  std::vector<Path> behind_;
  int descriptor_ = -1;
};

/// Whether the folder has the summary of a command that failed or was interrupted.
bool holds_incomplete_result(const Path& folder);
/// Whether it has a true line, to which its case.toml then belongs.
bool holds_true_case(const Path& folder);
/// Whether it is one of the subfolders into which results go aside.
bool is_set_aside(const Path& place);

/// The name of a snapshot within the folder, without its ending.
std::string frame_name(int number);
/// Removes the snapshots from that number on.
void remove_frames(const Path& folder, int first);

}  // namespace efs
