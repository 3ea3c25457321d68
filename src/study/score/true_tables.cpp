#include "study/score/true_tables.hpp"

namespace efs {
namespace {

/// The values of `columns` to try for that kind of table. It is meant for those whose own columns
/// it names, and else for the line. If it is a field's, it may still serve a line that has no x and
/// y.
Fields columns_to_try(const Case& c, const std::string& kind) {
  const auto names = [chosen = TableFlags(c).columns](const Fields& some) {
    return std::ranges::any_of(some,
                               [&](const std::string& name) { return chosen.contains(name); });
  };
  if (kind == "flow")
    return {names({"u", "v"}) || (names({"F"}) && !names({"T"})) ? c.columns : ""};
  if (kind == "heat") return {names({"T"}) ? c.columns : ""};
  if (names({"F", "u", "v", "T"}) && !names({"error", "y_area", "error_area"}))
    return {"", c.columns};
  return {c.columns};
}

/// What `read` gives for the first of the case's variants that it accepts; else the first refusal.
auto with_fitting_keys(const Case& c, const std::string& file, const TableOptions& options,
                       const auto& read) {
  std::string refusal;
  for (const std::string& unit : c.table_unit.empty() ? Fields{""} : Fields{c.table_unit, ""}) {
    for (const std::string& columns : columns_to_try(c, options.kind)) {
      Case tried = c;
      tried.table_unit = unit;
      tried.columns = columns;
      try {
        auto table = read(tried, options);
        if (unit != c.table_unit) {
          options.warn(joined({file, " does not fit the case with table-unit = ", c.table_unit,
                               ", so it was read without that key"},
                              ""));
        }
        return table;
      } catch (const BadInput& error) {
        if (refusal.empty()) refusal = error.what();
      }
    }
  }
  throw BadInput(refusal);
}

/// Its letters, in lower case.
std::string letters_of(const std::string& name) {
  std::string letters = normal_spelling(name);
  std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
  return letters;
}

HeatSamples heat_from(const Case& c, const MeanSurface& line, const std::string& bytes,
                      const std::string& file, const Log& note, const Log& warn) {
  return with_fitting_keys(c, file, {note, warn, "heat"},
                           [&](const Case& tried, const auto& options) {
                             return read_mean_heat(tried, line, bytes, file, options);
                           });
}

}  // namespace

TrueTables read_tables(const Case& c, const Path& folder, const Files& files, const Log& note,
                       const Log& warn) {
  std::string file = folder / "mean-surface.csv";
  TrueTables tables{
      with_fitting_keys(c, file, {note, warn, "line"}, [&](const Case& tried, const auto& options) {
        return read_line(tried, files.at(file), file, options);
      })};
  if (file = folder / "mean-flow.csv"; files.contains(file)) {
    tables.flow = with_fitting_keys(
        c, file, {note, warn, "flow"}, [&](const Case& tried, const auto& options) {
          return read_mean_flow(tried, tables.line, files.at(file), file, options);
        });
  }
  if (file = folder / "mean-heat.csv"; files.contains(file))
    tables.heat = heat_from(c, tables.line, files.at(file), file, note, warn);
  return tables;
}

HeatSamples read_heat_table(const Case& c, const MeanSurface& line, const Path& file,
                            const Log& note, const Log& warn) {
  return heat_from(c, line, read_file(file, largest_table), file, note, warn);
}

void load_tables(const Path& folder, Files& files, const Log& warn) {
  for (const std::string kind : {"surface", "flow", "heat"}) {
    const Path table = folder / ("mean-" + kind + ".csv");
    if (exists(table)) {
      files[table.string()] = read_file(table, largest_table);
      continue;
    }
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      const std::string name = entry.path().filename().string();
      if (!entry.is_regular_file() || name.starts_with('.')) continue;
      if (letters_of(name).starts_with("mean" + kind) || letters_of(name) == kind + "csv") {
        warn(joined({entry.path().string(), " is not read; the true ", kind,
                     " must be in a file named ", table.filename().string()},
                    ""));
      }
    }
  }
}

}  // namespace efs
