// The tables in the folder of a true case.
#pragma once

#include "base/files.hpp"
#include "io/tables/field_tables.hpp"

namespace efs {

struct TrueTables {
  TrueLine line;
  std::optional<FlowSamples> flow{};
  std::optional<HeatSamples> heat{};
};

/// Reads mean-surface.csv, and mean-flow.csv and mean-heat.csv if they are among the `files`, which
/// go by their paths. The keys `columns` and `table-unit` do not say which table they are for, so
/// they serve those that they fit. Throws BadInput.
TrueTables read_tables(const Case& c, const Path& folder, const Files& files, const Log& note,
                       const Log& warn);

/// The same for a mean-heat.csv alone, beside this true line.
HeatSamples read_heat_table(const Case& c, const MeanSurface& line, const Path& file,
                            const Log& note, const Log& warn);

/// Adds the tables in the folder to `files`. Warns of a file that may be meant as one of them.
void load_tables(const Path& folder, Files& files, const Log& warn);

}  // namespace efs
