#include "io/results/series_file.hpp"

namespace efs {
namespace {

using SeriesRow = std::vector<std::pair<const char*, double>>;

SeriesRow series_row(const State& state, const Diagnostics& d) {
  SeriesRow row{{"time", state.time},
                {"time_step", state.next_time - state.time},
                {"volume", d.volume},
                {"volume_drift", d.volume_drift},
                {"kinetic_energy", d.kinetic_energy},
                {"potential_energy", d.potential_energy},
                {"max_speed", d.max_speed},
                {"gas_centroid_height", d.gas_height},
                {"gas_rise_velocity", d.gas_velocity},
                {"surface_energy", d.surface_energy}};
  if (state.temperature.size() > 0)
    row.insert(row.end(), {{"mean_temperature", d.mean_temperature}, {"heat_drift", d.heat_drift}});
  return row;
}

std::string series_header(const State& state) {
  std::string text;
  for (const auto& [name, value] : series_row(state, {})) text.append(name).push_back(',');
  text.back() = '\n';
  return text;
}

/// Whether the row that ends where the checkpoint says is the one of the checkpoint's state.
bool leads_up_to(const Path& path, const Problem& c, const Run& run) {
  std::string tail(std::min<std::int64_t>(run.series_bytes, 1000), ' ');
  std::ifstream file(path, std::ios::binary);
  file.seekg(run.series_bytes - std::ssize(tail)).read(tail.data(), std::ssize(tail));
  if (!file || !tail.ends_with('\n')) return false;
  const std::vector<std::string> row = split(split(tail, '\n').back(), ',');
  const Diagnostics d = diagnose(c, run.state);
  const auto has = [&](int column, double value) {  // another build may round otherwise
    return column < count(row) &&
           std::abs(leading_number(row[column]).value - value) <= 1e-10 * value;
  };
  return has(0, run.state.time) && has(2, d.volume) && has(4, d.kinetic_energy);
}

/// The rows of an earlier release get an empty field for each column that is newer.
std::string with_all_columns(const std::string& text, const State& state) {
  const std::string header = series_header(state);
  std::vector<std::string> lines = split(text, '\n');
  const auto added = std::ranges::count(header, ',') - std::ranges::count(lines[0], ',');
  lines.erase(lines.begin());
  const std::string ending = std::string(std::max<std::ptrdiff_t>(added, 0), ',') + "\n";
  return header + joined(lines, ending) + ending;
}

}  // namespace

SeriesFile::SeriesFile(const Path& folder, const Problem& c, const Run& run)
    : whole_(folder / "series.csv"), partial_(folder / "series.csv.partial") {
  std::string so_far;
  if (run.series_bytes > 0 && (exists(partial_) || exists(whole_))) {
    const Path& source = leads_up_to(partial_, c, run) ? partial_ : whole_;
    if (!leads_up_to(source, c, run)) {
      throw BadInput("--resume: the series in '" + folder.string() +
                     "' is not that of its checkpoint; " +
                     "to go on with a new series, use --resume-from and another --out");
    }
    so_far = with_all_columns(read_file(source).substr(0, run.series_bytes), run.state);
  }
  write_files(folder, {{partial_.filename().string(), so_far}});
  bytes_ = std::ssize(so_far);
  file_.open(partial_, std::ios::binary | std::ios::app);
  flush();
}

void SeriesFile::add(const State& state, const Diagnostics& d) {
  std::string text = bytes_ == 0 ? series_header(state) : "";
  for (const auto& [name, value] : series_row(state, d))
    text.append(std::isfinite(value) ? exact_text(value) : "").push_back(',');
  text.back() = '\n';
  write(text);
}

void SeriesFile::write(const std::string& text) {
  if (!(file_ << text))
    throw WriteError("cannot write " + partial_.string() + "; is the disk full?");
  bytes_ += std::ssize(text);
}

std::int64_t SeriesFile::flush() {
  file_.flush();
  write("");
  return bytes_;
}

void SeriesFile::finish() {
  file_.close();
  rename(partial_, whole_);
}

}  // namespace efs
