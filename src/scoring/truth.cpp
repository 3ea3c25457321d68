#include "scoring/truth.hpp"

#include <algorithm>

#include "io/input/columns.hpp"
#include "io/input/keys.hpp"
#include "io/input/settings.hpp"
#include "numerics/spline.hpp"
#include "numerics/text.hpp"
#include "runs/build_info.hpp"

namespace efs {
namespace {

/// The two files of each case, by their paths.
Files files_of_set(const Path& folder) {
  Files files;
  if (folder.empty()) {
    files = shipped_files();
    std::erase_if(files, [](const auto& file) { return !file.first.starts_with("truth/"); });
    return files;
  }
  if (!is_directory(folder)) throw BadInput("--truth: '" + folder.string() + "' is not a folder");
  std::vector<Path> places{folder};
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    places.push_back(entry.path());
  for (const Path& place : places) {
    if (!exists(place / "mean-surface.csv")) continue;
    files[(place / "mean-surface.csv").string()] =
        read_file(place / "mean-surface.csv", largest_table);
    files[(place / "case.toml").string()] = read_file(place / "case.toml", largest_case_file);
  }
  return files;
}

}  // namespace

MeanSurface read_line(const Case& c, const std::string& bytes, const std::string& file_name) {
  const Matrix table = read_columns(bytes, file_name, {"x", "y", "error"}, "error");
  if (table.rows() > 100000) throw BadInput(file_name + ": a surface may have 100000 points");
  for (const auto& row : table.rowwise()) {
    if (std::abs(row[0]) <= 0.505 * c.width && row[1] >= 0 && row[1] <= 1.005 * c.height) continue;
    throw BadInput(file_name + ": the point (" + short_text(row[0]) + ", " + short_text(row[1]) +
                   ") lies outside the box; in the scaled units, x runs from the axis to ±" +
                   short_text(c.width / 2) + ", and y from 0 to " + short_text(c.height));
  }
  return {table.col(0), table.col(1), table.col(2)};
}

std::vector<TrueCase> read_truth(const Path& folder, const Case& settings,
                                 const Catalogue& catalogue) {
  const Files files = files_of_set(folder);
  std::vector<TrueCase> set;
  for (const auto& [name, bytes] : files) {
    if (Path(name).filename() != "mean-surface.csv") continue;
    const std::string case_file = Path(name).replace_filename("case.toml").string();
    Case c;
    apply_case_file(c, files.at(case_file), case_file, catalogue);
    c.closure_parameters.clear();
    apply_case_file(c, case_text(settings, {Group::averaged}), "the settings", catalogue);
    set.push_back({absolute(Path(name)).lexically_normal().parent_path().filename().string(), c,
                   read_line(c, bytes, name)});
  }
  if (set.empty() || set.size() > 200) {
    throw BadInput("--truth: '" + folder.string() + "' needs from 1 to 200 folders, each with a " +
                   "case.toml and a mean-surface.csv, as simulate writes them");
  }
  return set;
}

Miss::Miss(const MeanSurface& line, const Surface& surface)
    : distances(Vector::Constant(line.x.size(), infinity)) {
  const bool vertical = !surface[0].has_lip();
  weights = Curve{Point(1, vertical ? 0 : 1).asDiagonal() * line.points()}.node_lengths();
  // A jump between two pieces of the line is no length, and a lone point has none.
  Vector sorted = weights;
  std::sort(sorted.begin(), sorted.end());
  weights = weights.cwiseMin(10 * sorted[sorted.size() / 2]).cwiseMax(1e-100);
  weights /= weights.sum();
  const bool half = surface.size() == 1 && surface[0].points(0, 0) >= 0;
  for (int i = 0; i < count(distances); ++i) {
    const Point p(half ? std::abs(line.x[i]) : line.x[i], line.y[i]);
    for (const Curve& curve : surface) {
      const double distance =
          vertical ? p.y() - interpolate(curve.points.row(0), curve.points.row(1), p.x())
                   : curve.signed_distance(p);
      if (std::abs(distance) < std::abs(distances[i])) distances[i] = distance;
    }
  }
}

Surface flat_pool(const Case& c) {
  return {{(Points(2, 2) << 0, c.width / 2, c.depth, c.depth).finished(), 1, c.height}};
}

}  // namespace efs
