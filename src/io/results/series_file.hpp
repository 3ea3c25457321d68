// series.csv: a row for each step. It grows as series.csv.partial until the run ends.
#pragma once

#include <fstream>

#include "io/results/run_files.hpp"
#include "paper/2a_unsteady/beyond/diagnostics.hpp"

namespace efs {

class SeriesFile {
 public:
  /// Keeps the rows that the run has so far. Throws BadInput, with nothing changed, if the folder's
  /// series is another run's.
  SeriesFile(const Path& folder, const Problem& c, const Run& run);

  /// These throw WriteError. `flush` returns the file's length.
  void add(const State& state, const Diagnostics& d);
  std::int64_t flush();
  void finish();

 private:
  void write(const std::string& text);

  Path whole_;
  Path partial_;
  std::ofstream file_;
  std::int64_t bytes_ = 0;
};

}  // namespace efs
