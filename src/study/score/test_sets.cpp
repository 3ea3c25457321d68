#include "study/score/test_sets.hpp"

#include "base/build_info.hpp"
#include "numerics/spline.hpp"

namespace efs {
namespace {

/// Whether the points, in the base case's unit, lie on the test line and cover a good part of it.
bool lies_on(const Points& points, const TrueLine& test) {
  constexpr int fewest_points = 5;
  const double half_width = test.x.maxCoeff();
  const Eigen::ArrayXd x = points.row(0).cwiseAbs();
  if (count(x) < fewest_points || x.maxCoeff() - x.minCoeff() < half_width / 4) return false;
  double sum = 0;
  for (int i = 0; i < count(x); ++i)
    sum += std::abs(points(1, i) - interpolate(test.x, test.y, x[i]));
  return sum / count(x) < least_distance * 2 * half_width;
}

}  // namespace

void refuse_test_cases(const std::vector<TrueCase>& cases) {
  const Files files = shipped_files();
  for (const auto& [file, bytes] : files) {
    const Path place = Path(file).parent_path();
    const std::string set = place.parent_path().string();
    if (!set.ends_with("test") || !file.ends_with("mean-surface.csv")) continue;
    Case c;
    apply_case_file(c, files.at(place / "case.toml"), file);
    for (const LineKind kind : {LineKind::area, LineKind::half}) {
      c.true_line = kind;
      const TrueLine test = read_line(c, bytes, file);
      for (const TrueCase& truth : cases) {
        if (!lies_on(truth.line.points() * truth.setup->length_unit / c.length_unit, test))
          continue;
        throw BadInput(joined(
            {"the line of '", truth.name, "' is that of ", place.string(),
             ", and nothing may be fitted to a test set, or its score would be no prediction; fit ",
             set == "test" ? "without --truth" : "with --truth viscous",
             ", and then score with --truth ", set},
            ""));
      }
    }
  }
}

}  // namespace efs
