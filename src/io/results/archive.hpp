// The frame of every binary file: its kind, a version, a length and a checksum.
// notes/formats.md has the layout.
#pragma once

#include <cstdint>

#include "numerics/types.hpp"

namespace efs {

struct Format {
  std::string magic;  // eight bytes
  std::int64_t version;
  std::string name;
};

/// FNV-1a, 64 bits.
std::uint64_t checksum(std::string_view bytes);

class ArchiveWriter {
 public:
  explicit ArchiveWriter(const Format& format);
  void integer(std::int64_t value) { append(&value, sizeof value); }
  void number(double value) { append(&value, sizeof value); }
  void text(const std::string& value);
  void array(const Eigen::ArrayXXd& values);
  /// Ends the file.
  std::string finish();

 private:
  void append(const void* data, std::size_t size);
  std::string bytes_;
};

/// Throws BadInput, with `file_name`, if the file is of another kind, newer, cut short or damaged.
class ArchiveReader {
 public:
  ArchiveReader(const Format& format, std::string bytes, std::string file_name);
  [[nodiscard]] std::int64_t version() const { return version_; }
  std::int64_t integer();
  double number();
  std::string text();
  Eigen::ArrayXXd array();
  /// Refuses an array of any other size.
  Eigen::ArrayXXd array(Eigen::Index rows, Eigen::Index columns);
  /// An integer that says how many items follow.
  int length();
  [[noreturn]] void refuse(const std::string& reason) const;

 private:
  const char* take(std::size_t size);
  std::string bytes_;
  std::string file_name_;
  std::size_t position_ = 0;
  std::int64_t version_ = 0;
};

}  // namespace efs
