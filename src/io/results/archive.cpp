#include "io/results/archive.hpp"

#include <bit>
#include <cstring>

namespace efs {

static_assert(std::endian::native == std::endian::little, "the files are little-endian");

std::uint64_t checksum(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  return hash;
}

ArchiveWriter::ArchiveWriter(const Format& format) : bytes_(format.magic) {
  integer(format.version);
  integer(0);  // the length, when it is known
}

void ArchiveWriter::append(const void* data, std::size_t size) {
  constexpr std::size_t spare = 256;  // so that the checksum after a large array moves nothing
  if (bytes_.size() + size > bytes_.capacity()) bytes_.reserve(bytes_.size() + size + spare);
  if (size > 0) bytes_.append(static_cast<const char*>(data), size);
}

void ArchiveWriter::text(const std::string& value) {
  integer(std::ssize(value));
  bytes_ += value;
}

void ArchiveWriter::array(const Eigen::ArrayXXd& values) {
  integer(values.rows());
  integer(values.cols());
  append(values.data(), values.size() * sizeof(double));
}

std::string ArchiveWriter::finish() {
  const std::int64_t length = std::ssize(bytes_) + 8;
  std::memcpy(&bytes_[16], &length, 8);
  integer(static_cast<std::int64_t>(checksum(bytes_)));
  return std::move(bytes_);
}

ArchiveReader::ArchiveReader(const Format& format, std::string bytes, std::string file_name)
    : bytes_(std::move(bytes)), file_name_(std::move(file_name)) {
  if (!format.magic.starts_with(bytes_.substr(0, 8))) refuse("it is not an efs " + format.name);
  take(8);
  version_ = integer();
  if (version_ > format.version) {
    refuse("it has format version " + std::to_string(version_) + ", from a newer efs");
  }
  const std::int64_t length = integer();
  if (std::ssize(bytes_) < length) {
    refuse("it is truncated: " + std::to_string(bytes_.size()) + " of " + std::to_string(length) +
           " bytes are there");
  }
  std::uint64_t stored = 0;
  std::memcpy(&stored, &bytes_[bytes_.size() - 8], 8);
  bytes_.resize(bytes_.size() - 8);
  if (checksum(bytes_) != stored) refuse("it is damaged: its checksum is wrong");
}

void ArchiveReader::refuse(const std::string& reason) const {
  throw BadInput(file_name_ + ": " + reason);
}

const char* ArchiveReader::take(std::size_t size) {
  if (position_ + size > bytes_.size()) refuse("it is truncated");
  return &bytes_[std::exchange(position_, position_ + size)];
}

std::int64_t ArchiveReader::integer() {
  std::int64_t value = 0;
  std::memcpy(&value, take(8), 8);
  return value;
}

double ArchiveReader::number() { return std::bit_cast<double>(integer()); }

int ArchiveReader::length() {
  const std::int64_t value = integer();
  if (value < 0 || value > 1 << 28) refuse("it is damaged: a length is out of range");
  return static_cast<int>(value);
}

std::string ArchiveReader::text() {
  const std::size_t size = length();
  return {take(size), size};
}

Eigen::ArrayXXd ArchiveReader::array() {
  const Eigen::Index rows = length();
  const Eigen::Index columns = length();
  const std::size_t size = rows * columns * sizeof(double);
  const char* const data = take(size);
  Eigen::ArrayXXd values(rows, columns);
  if (size > 0) std::memcpy(values.data(), data, size);
  return values;
}

Eigen::ArrayXXd ArchiveReader::array(Eigen::Index rows, Eigen::Index columns) {
  Eigen::ArrayXXd values = array();
  if (values.rows() != rows || values.cols() != columns) refuse("it is damaged: a size is wrong");
  return values;
}

}  // namespace efs
