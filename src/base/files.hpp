// Reading and writing whole files, so that a failure never damages earlier results.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>

#include "efs/errors.hpp"

namespace efs {

using Path = std::filesystem::path;

/// Unlike a Failure, this ends the run with nothing more written.
struct WriteError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Contents by file name.
using Files = std::map<std::string, std::string>;

/// Throws BadInput if the file cannot be read or is longer than `most_bytes`.
std::string read_file(const Path& path, std::size_t most_bytes = std::size_t{1} << 34);

/// Throws BadInput if the folder could not be made or written to. It creates nothing.
void require_writable(const Path& folder, const std::string& flag);

/// Writes every file under a temporary name, and renames them only when all are complete.
/// Binary state (*.bin) is flushed to the disk first. Throws WriteError, as `before_renaming` may.
void write_files(const Path& folder, const Files& files,
                 const std::function<void()>& before_renaming = {});

}  // namespace efs
