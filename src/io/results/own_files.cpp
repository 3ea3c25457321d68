#include "io/results/own_files.hpp"

#include <cstring>
#include <fstream>

#include "io/results/table.hpp"

namespace efs {
namespace {

bool file_starts_with(const Path& path, const std::string& start) {
  std::string bytes(start.size(), '\0');
  return is_regular_file(path) &&
         std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes)) &&
         bytes == start;
}

bool holds_summary(const Path& folder) {
  const Path summary = folder / "summary.json";
  return is_regular_file(summary) && text_in_json(read_file(summary), "message");
}

bool holds_series(const Path& folder) {
  return file_starts_with(folder / "series.csv", "time,time_step,");
}

bool holds_run(const Path& folder) {
  return holds_series(folder) || exists(folder / "series.csv.partial") ||
         file_starts_with(folder / "checkpoint.bin", "EFSCHECK");
}

/// These files grow during a run, or show by their content that they are ours.
bool needs_no_listing(const std::string& name) {
  return name == "summary.json" || name.ends_with(".bin") || name.starts_with("series.csv") ||
         name.starts_with("snapshots/");
}

/// For those files, and for the folders of earlier releases, which have no list.
bool looks_like_ours(const Path& folder, const std::string& name) {
  const Path path = folder / name;
  if (name == "series.csv") return holds_series(folder);
  if (name.ends_with(".bin") && file_starts_with(path, "EFS")) return true;
  if (name.ends_with(".toml")) {  // efs writes every key, and this one is seldom typed
    return (holds_summary(folder) || holds_run(folder)) &&
           read_file(path).find("\nfig3-period = ") != std::string::npos;
  }
  if (name.starts_with("mean-")) {
    return holds_run(folder) &&
           (file_starts_with(path, "x,y,F,u,v\n") || file_starts_with(path, "x,y,error") ||
            file_starts_with(path, "x,y,F,T\n"));
  }
  const bool is_of_a_run = (needs_no_listing(name) && name != "summary.json") ||
                           name.starts_with("statistics.") || name == "flow.vtk.series";
  return is_of_a_run ? holds_run(folder) : holds_summary(folder);
}

/// A file's line in the list. The checksum is FNV-1a over words of eight bytes, for speed; the
/// shift lets a word's high bits reach the low ones.
std::string list_line(const std::string& name, const std::string& content) {
  std::uint64_t hash = content.size();
  for (std::size_t at = 0; at < content.size(); at += 8) {
    std::uint64_t word = 0;
    if (at + 8 <= content.size()) {
      std::memcpy(&word, &content[at], 8);
    } else {
      std::memcpy(&word, &content[at], content.size() - at);
    }
    hash = (hash ^ hash >> 32 ^ word) * 0x100000001B3;
  }
  return std::to_string(hash) + " " + name + "\n";
}

/// The folder's list, or what it would be for the results of an earlier release.
std::string list_of(const Path& folder) {
  if (exists(folder / own_files_list)) return read_file(folder / own_files_list);
  std::string list = "The checksums of the files that efs wrote here, and may replace:\n";
  if (!holds_summary(folder) && !holds_run(folder)) return list;
  const std::vector<std::string> endings = split(".csv .svg .toml .html .vtk .vtu .series", ' ');
  for (const auto& entry : std::filesystem::directory_iterator(folder)) try {
      const std::string name = entry.path().filename().string();
      if (entry.is_regular_file() &&
          std::ranges::count(endings, entry.path().extension().string()) > 0 &&
          !needs_no_listing(name) && looks_like_ours(folder, name))
        list += list_line(name, read_file(entry.path()));
    } catch (const BadInput&) {  // what cannot be read is not ours
    }
  return list;
}

/// The list only ever grows. So it is true at whatever moment a command is killed, and commands
/// that run side by side keep each other's lines.
void add_to_list(const Path& folder, const std::vector<std::string>& lines) {
  const Path path = folder / own_files_list;
  const std::string list = list_of(folder);
  std::string added = exists(path) ? "" : list;
  for (const std::string& line : lines) {
    if (list.find(line) == std::string::npos) added += line;
  }
  if (!(std::ofstream(path, std::ios::binary | std::ios::app) << added << std::flush))
    throw WriteError("cannot write " + path.string() + "; is the disk full?");
}

}  // namespace

bool is_users_file(const Path& folder, const std::string& name) try {
  if (!is_regular_file(folder / name) || file_size(folder / name) == 0) return false;
  if (needs_no_listing(name) || !exists(folder / own_files_list))
    return !looks_like_ours(folder, name);
  return list_of(folder).find(list_line(name, read_file(folder / name))) == std::string::npos;
} catch (const BadInput&) {  // it cannot be read
  return true;
}

void write_own_files(const Path& folder, const Files& files) {
  std::vector<std::string> lines;
  for (const auto& [name, content] : files) {
    if (!needs_no_listing(name)) lines.push_back(list_line(name, content));
  }
  write_files(folder, files, [&] { add_to_list(folder, lines); });
}

void remove_own_file(const Path& folder, const std::string& name) {
  if (is_regular_file(folder / name) && !is_users_file(folder, name)) remove(folder / name);
}

void share_own_files_list(const Path& from, const Path& to) {
  std::vector<std::string> lines = split(list_of(from), '\n');
  for (std::string& line : lines) line += '\n';
  add_to_list(to, lines);
}

}  // namespace efs
