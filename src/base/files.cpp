#include "base/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <vector>

namespace efs {
namespace {

std::string system_cause() { return std::generic_category().message(errno); }

/// On macOS, fsync leaves the data in the drive's own cache. Not every file system there can do
/// more.
bool flush_drive(int descriptor) {
#ifdef F_FULLFSYNC
  if (fcntl(descriptor, F_FULLFSYNC) == 0) return true;
#endif
  return fsync(descriptor) == 0;
}

/// Returns the cause of a failure, or nothing.
std::string write_whole(const Path& path, const std::string& content, bool durable) {
  std::FILE* const file = std::fopen(path.c_str(), "wb");
  if (file == nullptr) return system_cause();
  std::setvbuf(file, nullptr, _IONBF, 0);  // so that the content goes out in one call
  const bool written = std::fwrite(content.data(), 1, content.size(), file) == content.size() &&
                       std::fflush(file) == 0 && (!durable || flush_drive(fileno(file)));
  const std::string cause = written ? "" : system_cause();
  return std::fclose(file) != 0 && written ? system_cause() : cause;
}

}  // namespace

std::string read_file(const Path& path, std::size_t most_bytes) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw BadInput(path.string() + ": " + system_cause());
  if (is_directory(path)) throw BadInput(path.string() + ": this is a folder, not a file");
  const auto require_within_limit = [&](std::uintmax_t bytes) {
    if (bytes <= most_bytes) return;
    throw BadInput(path.string() + ": the file is larger than the limit of " +
                   std::to_string(most_bytes >> 20) + " MiB");
  };
  if (is_regular_file(path)) require_within_limit(file_size(path));
  std::string content;
  std::array<char, 65536> buffer{};
  while (file.read(buffer.data(), buffer.size()).gcount() > 0) {
    content.append(buffer.data(), file.gcount());
    require_within_limit(content.size());
  }
  if (file.bad()) throw BadInput(path.string() + ": " + system_cause());
  return content;
}

void require_writable(const Path& folder, const std::string& flag) {
  std::error_code error;
  Path existing = absolute(folder, error);
  while (!exists(existing, error) && existing.has_relative_path()) {
    existing = existing.parent_path();
  }
  const std::string start = flag + ": cannot write to '" + folder.string() + "': ";
  if (!is_directory(existing, error)) {
    throw BadInput(start + existing.string() + " is not a folder");
  }
  if (access(existing.c_str(), W_OK | X_OK) != 0) throw BadInput(start + system_cause());
}

void write_files(const Path& folder, const Files& files,
                 const std::function<void()>& before_renaming) {
  std::vector<std::pair<Path, Path>> staged;
  std::error_code error;
  const auto discard = [&] {
    for (const auto& [temporary, target] : staged) remove(temporary, error);
  };
  const auto abandon = [&](const Path& path, const std::string& cause) {
    discard();
    throw WriteError("cannot write " + path.string() + ": " + cause);
  };
  Path made;
  for (const auto& [name, content] : files) {
    const Path target = folder / name;
    error.clear();
    if (made != target.parent_path()) create_directories(made = target.parent_path(), error);
    if (error) abandon(target, error.message());
    if (is_directory(target, error)) abandon(target, "a folder has that name");
    staged.emplace_back(target.string() + "." + std::to_string(getpid()) + ".tmp", target);
    const std::string cause = write_whole(staged.back().first, content, name.ends_with(".bin"));
    if (!cause.empty()) abandon(target, cause);
  }
  try {
    if (before_renaming) before_renaming();
  } catch (...) {
    discard();
    throw;
  }
  for (const auto& [temporary, target] : staged) {
    rename(temporary, target, error);
    if (error) abandon(target, error.message());
  }
}

}  // namespace efs
