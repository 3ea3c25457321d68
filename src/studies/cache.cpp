#include "studies/cache.hpp"

#include <algorithm>

#include "efs/errors.hpp"
#include "studies/build_info.hpp"

namespace efs {
namespace {

Format entry_format() { return {"EFSCACHE", 2, "cache entry"}; }

std::string entry_name(const CacheKey& key) {
  return std::to_string(checksum(key.parameters)) + ".cache";
}

}  // namespace

bool DiskCache::load(const CacheKey& key, const std::function<void(ArchiveReader&)>& read) const {
  if (folder.empty()) return false;
  try {
    ArchiveReader in(entry_format(), read_file(folder / entry_name(key)), "");
    if (in.text() != key.code + key.parameters) return false;
    read(in);
    return true;
  } catch (const BadInput&) {
    return false;
  }
}

void DiskCache::store(const CacheKey& key, const std::function<void(ArchiveWriter&)>& write) const {
  if (folder.empty()) return;
  ArchiveWriter out(entry_format());
  out.text(key.code + key.parameters);
  write(out);
  try {
    write_files(folder, {{entry_name(key), out.finish()}});
  } catch (const WriteError& failure) {
    log(std::string("Not cached: ") + failure.what());
  }
}

std::string code_of(const std::vector<std::string>& starts) {
  std::string hashes;
  for (const auto& source : source_hashes()) {
    const auto is_start = [&](const std::string& start) { return source.first.starts_with(start); };
    if (std::ranges::any_of(starts, is_start)) hashes += source.second;
  }
  return hashes.empty() ? "" : std::to_string(checksum(hashes)) + "\n";
}

}  // namespace efs
