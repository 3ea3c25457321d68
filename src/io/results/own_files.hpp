// Which files in a folder efs wrote, and so may replace or remove. It lists their checksums in a
// hidden file there. A file that the user has added or changed since is not on that list.
#pragma once

#include "base/files.hpp"

namespace efs {

constexpr const char* own_files_list = ".efs-files";

/// Whether there is such a file, and efs did not write it as it stands.
bool is_users_file(const Path& folder, const std::string& name);

/// `write_files`, which also lists them.
void write_own_files(const Path& folder, const Files& files);

/// Does nothing unless efs wrote that file.
void remove_own_file(const Path& folder, const std::string& name);

/// Before files move from one folder into another: lists them there too.
void share_own_files_list(const Path& from, const Path& to);

}  // namespace efs
