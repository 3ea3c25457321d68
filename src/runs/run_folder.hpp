// One folder, one run: a second run is refused, and an unfinished one harms no finished one.
#pragma once

#include "io/output/files.hpp"

namespace efs {

class RunFolder {
 public:
  /// Makes the folder, and locks it for as long as this object or its process lives. The lock is no
  /// file, so nothing can be left of it. Throws BadInput if another run holds it.
  explicit RunFolder(Path out);
  ~RunFolder();
  RunFolder(const RunFolder&) = delete;
  RunFolder& operator=(const RunFolder&) = delete;

  /// Where the run writes.
  [[nodiscard]] const Path& working() const { return working_; }
  /// Where a run writes while the folder holds another's results.
  [[nodiscard]] Path aside() const { return out_ / "unfinished-run"; }

  /// For a new run: steps aside if the folder holds results.
  void begin_afresh();
  /// For a run that goes on from the checkpoint there.
  void continue_aside() { working_ = aside(); }
  /// When the run is complete: its files take the place of the earlier ones.
  void finish();

 private:
  Path out_;
  Path working_;
  int descriptor_ = -1;
};

/// The name of a snapshot within the folder, without its ending.
std::string frame_name(int number);
/// Removes the snapshots from that number on.
void remove_frames(const Path& folder, int first);

}  // namespace efs
