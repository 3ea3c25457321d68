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

/// Vertical, or to a column the shortest. Positive where the point lies in the gas.
double distance_to(const Surface& surface, Point p) {
  if (surface.size() == 1 && surface[0].points(0, 0) >= 0) p.x() = std::abs(p.x());
  double least = infinity;
  for (const Curve& curve : surface) {
    const double distance =
        curve.has_lip() ? curve.signed_distance(p)
                        : p.y() - interpolate(curve.points.row(0), curve.points.row(1), p.x());
    if (std::abs(distance) < std::abs(least)) least = distance;
  }
  return least;
}

}  // namespace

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
    const Path place = absolute(Path(name)).lexically_normal().parent_path();
    set.push_back({valid_utf8(place.filename().string()), c, read_line(c, bytes, name)});
  }
  if (set.empty() || set.size() > 200) {
    throw BadInput("--truth: '" + folder.string() + "' needs from 1 to 200 folders, each with a " +
                   "case.toml and a mean-surface.csv, as simulate writes them");
  }
  return set;
}

Miss::Miss(const MeanSurface& line, const Surface& surface, double longest_step) {
  constexpr double least_length = 1e-100;  // so that points on a line of no length count alike
  const Curve& right = surface[0];
  const double pool = right.points(1, right.edges());
  const double lid = right.open_to.value_or(right.points(1, 0));
  const Points points = line.points();
  std::vector<double> found{distance_to(surface, points.col(0))};
  std::vector<double> lengths{least_length};
  for (int i = 1; i < points.cols(); ++i) {  // the trapezoidal rule
    const Point step = points.col(i) - points.col(i - 1);
    double length = right.has_lip() ? step.norm() : std::abs(step.x());
    if (is_jump(points.col(i - 1), points.col(i), pool, lid)) length = 0;
    const int parts = std::max(1, static_cast<int>(std::ceil(length / longest_step)));
    for (int left = parts - 1; left >= 0; --left) {
      found.push_back(distance_to(surface, points.col(i) - step * left / parts));
      lengths.back() += length / parts / 2;
      lengths.push_back(length / parts / 2 + least_length);
    }
  }
  distances = Vector::Map(found.data(), count(found));
  weights = Vector::Map(lengths.data(), count(lengths));
  weights /= weights.sum();
}

Surface flat_pool(const Case& c) {
  return {{(Points(2, 2) << 0, c.width / 2, c.depth, c.depth).finished(), 1, c.height}};
}

}  // namespace efs
