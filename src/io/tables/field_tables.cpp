#include "io/tables/field_tables.hpp"

namespace efs {
namespace {

/// Which phase a true line puts at a point. Within `margin` of the line the waves mix them, and
/// where the line has no points it may lie anywhere above its lowest one.
class Phases {
 public:
  Phases(const Parameters& c, const MeanSurface& line)
      : strip_width_(c.width / 2 / strips), margin_(finest_detail * c.width) {
    for (int i = 0; i < count(line.x); ++i) {
      const int j = std::min(i + 1, count(line.x) - 1);
      const auto [left, right] = std::minmax({strip(line.x[i]), strip(line.x[j])});
      for (int k = line.x[i] * line.x[j] < 0 ? 0 : left; k <= right; ++k) {
        low_[k] = std::min({low_[k], line.y[i], line.y[j]});
        high_[k] = std::max({high_[k], line.y[i], line.y[j]});
      }
    }
    low_ = low_.isFinite().select(low_, line.y.minCoeff());
    high_ = high_.isFinite().select(high_, c.height);
  }
  [[nodiscard]] bool is_liquid(double x, double y) const { return y < low_[strip(x)] - margin_; }
  [[nodiscard]] bool is_gas(double x, double y) const { return y > high_[strip(x)] + margin_; }

 private:
  static constexpr int strips = 64;
  [[nodiscard]] int strip(double x) const {
    return static_cast<int>(std::min(std::abs(x) / strip_width_, strips - 1.0));
  }
  double strip_width_, margin_;
  Eigen::ArrayXd low_ =
      Eigen::ArrayXd::Constant(strips, infinity);  // the line's heights in each strip
  Eigen::ArrayXd high_ = -low_;
};

/// Why the liquid is not under the line; empty if it is. Only the `rows` have data.
std::string misplaced_liquid(const Case& c, const Phases& phases, const Matrix& xy, const Vector& F,
                             const std::vector<int>& rows, const std::vector<int>& lines) {
  constexpr double most_wrong = 0.2;  // of the rows; bubbles and spray are fewer
  const auto wrong_lines = [&](bool y_is_down, bool F_is_gas) {
    std::vector<int> wrong;
    for (const int k : rows) {
      const double y = y_is_down ? c.height - xy(k, 1) : xy(k, 1);
      const double liquid = F.size() == 0 ? 1 : F_is_gas ? 1 - F[k] : F[k];
      if ((liquid > mostly_liquid && phases.is_gas(xy(k, 0), y)) ||
          (liquid < 1 - mostly_liquid && phases.is_liquid(xy(k, 0), y)))
        wrong.push_back(lines[k]);
    }
    return wrong;
  };
  const std::vector<int> wrong = wrong_lines(false, false);
  if (count(wrong) <= most_wrong * count(rows) || has_shapes(c)) return "";
  const int if_down = count(wrong_lines(true, false));
  const int if_gas = count(wrong_lines(false, true));
  const int fewest = std::min({if_down, if_gas, count(wrong) / 10});
  Fields causes;
  if (if_down == fewest)
    causes.emplace_back("y points down from the lid, and not up from the floor");
  if (if_gas == fewest) causes.emplace_back("F is the gas's fraction, and not the liquid's");
  if (causes.empty() && F.size() == 0) return "";  // the table may just have the gas's flow too
  return "the liquid is not under the case's true line, in " + rows_in_lines(wrong) +
         (causes.empty() ? "; is the table of another case?"
                         : "; it seems that " + joined(causes, ", or that "));
}

/// Reads x, y and these columns, and returns ⟨F⟩. A row whose values are all 0 may be masked, so it
/// says nothing of where the liquid is.
Vector read_field(TableFile& table, const Case& c, const MeanSurface& line, Fields names) {
  const int n = count(names);
  const bool has_F = table.flags.columns.contains("F") || table.place_of("F") >= 0;
  names.insert(names.begin(), {"x", "y"});
  if (has_F) names.emplace_back("F");
  table.read(names);
  Vector F;
  if (has_F) {
    table.convert({2 + n}, [](const Matrix&) { return Verdict{}; });
    F = table.values.col(2 + n);
    if (int k = 0; (F.array() - 0.5).abs().maxCoeff(&k) > 0.51) {  // it may be rounded
      table.refuse(BadLine(
          table.lines[k],
          "F is " + short_text(F[k]) + ", but it is the share of the time in liquid, from 0 to 1"));
    }
  }
  std::vector<int> rows;
  for (int k = 0; k < count(table.lines); ++k) {
    if (!table.values.block(k, 2, 1, n).isZero(0)) rows.push_back(k);
  }
  const Phases phases(c, line);
  const std::string doubt = table.convert({0, 1}, [&](const Matrix& xy) {
    Verdict verdict = check_positions(c, xy);
    if (verdict.fault.empty())
      verdict.doubt = misplaced_liquid(c, phases, xy, F, rows, table.lines);
    return verdict;
  });
  if (!doubt.empty()) table.refuse(BadInput(doubt));

  F.conservativeResize(count(table.lines));
  for (int k = 0; k < count(F); ++k) {
    const double x = table.values(k, 0) = std::clamp(table.values(k, 0), -c.width / 2, c.width / 2);
    const double y = table.values(k, 1) = std::clamp(table.values(k, 1), 0.0, c.height);
    if (!has_F) F[k] = phases.is_liquid(x, y) ? 1 : 0;
  }
  return F;
}

/// The rows in which `cause` finds nothing wrong. The liquid's other rows are named in a warning.
std::vector<int> rows_with_data(const TableFile& table, const Vector& F,
                                const std::function<std::string(int row)>& cause) {
  std::vector<int> kept;
  std::map<std::string, std::vector<int>> lost;
  for (int k = 0; k < count(F); ++k) {
    if (const std::string text = cause(k); text.empty())
      kept.push_back(k);
    else if (F[k] > mostly_liquid)
      lost[text].push_back(table.lines[k]);
  }
  for (const auto& [text, lines] : lost)
    table.warn(joined({text, ", so it counts as missing in ", rows_in_lines(lines)}, ""));
  return kept;
}

/// The flux Q crosses each level of the pool, so there v has the mean -Q/width. Returns why it has
/// not; nothing if it has, or if the points do not cover the pool.
std::string unbalanced_flux(const Case& c, double top, const Matrix& xy, const Matrix& uv,
                            const std::vector<int>& rows) {
  constexpr int boxes = 8;  // each way; their means count alike, however the points are spaced
  Eigen::ArrayXXd sums = Eigen::ArrayXXd::Zero(boxes, boxes);
  Eigen::ArrayXXd counts = sums;
  for (const int k : rows) {
    if (xy(k, 1) >= top || uv.row(k).norm() > greatest_speed(c)) continue;
    const int i = std::min(static_cast<int>(2 * boxes * std::abs(xy(k, 0)) / c.width), boxes - 1);
    const int j = std::min(static_cast<int>(boxes * xy(k, 1) / top), boxes - 1);
    sums(i, j) += uv(k, 1);
    ++counts(i, j);
  }
  if (!c.drops || counts.minCoeff() == 0) return "";
  const Eigen::ArrayXXd v = sums / counts;
  const double allowed =
      0.5 * drain_speed(c) + 0.15 * std::sqrt(v.square().mean());  // for sampling
  if (std::abs(v.mean() + drain_speed(c)) <= allowed) return "";
  return "the pool's mean v is " + short_text(v.mean(), 2) + ", but the drops' flow rate gives " +
         short_text(-drain_speed(c), 2) +
         "; check the unit of the speeds, and that y and v point up";
}

}  // namespace

FlowSamples read_mean_flow(const Case& c, const MeanSurface& line, const std::string& bytes,
                           const std::string& file_name, const TableOptions& options) {
  TableFile table(bytes, file_name, {"x", "y", "F", "u", "v"}, c, options);
  const Vector F = read_field(table, c, line, {"u", "v"});
  const Matrix xy = table.values.leftCols(2);
  std::vector<int> moving;
  for (int k = 0; k < count(F); ++k) {
    if (F[k] > mostly_liquid && !table.values.block(k, 2, 1, 2).isZero(0)) moving.push_back(k);
  }
  table.warn(table.convert({2, 3}, [&](const Matrix& uv) {
    const Vector speeds = Vector(uv.rowwise().norm())(moving);
    Verdict verdict = check_speeds(c, {speeds.begin(), speeds.end()}, drain_speed(c));
    verdict.doubt = unbalanced_flux(c, 0.8 * line.y.minCoeff(), xy, uv, moving);
    return verdict;
  }));
  table.finish();

  const double limit = 2 * greatest_speed(c);
  const std::vector<int> rows = rows_with_data(table, F, [&](int k) {
    const double speed = table.values.block(k, 2, 1, 2).norm();
    const bool is_on_wall = std::min(c.width / 2 - std::abs(xy(k, 0)), xy(k, 1)) < 1e-3 * c.width;
    return speed > limit               ? "the speed is far beyond that of the drops"
           : speed == 0 && !is_on_wall ? "the velocity is exactly 0, as in a masked region"
                                       : "";
  });
  const Matrix kept = table.values(rows, Eigen::indexing::all).transpose();
  return {kept.topRows(2), kept.middleRows(2, 2), F(rows)};
}

HeatSamples read_mean_heat(const Case& c, const MeanSurface& line, const std::string& bytes,
                           const std::string& file_name, const TableOptions& options) {
  constexpr double noise = 0.1;  // of a measurement, by which T may leave its bounds
  TableFile table(bytes, file_name, {"x", "y", "F", "T"}, c, options);
  const Vector F = read_field(table, c, line, {"T"});
  const Eigen::ArrayXd T = table.values.col(2);
  const Eigen::ArrayX<bool> is_beyond = (T - 0.5).abs() > 0.5 + noise;
  const Eigen::ArrayX<bool> is_liquid = F.array() > mostly_liquid;
  if (5 * (is_beyond && is_liquid).count() > is_liquid.count()) {
    table.refuse(BadInput("the liquid has T from " +
                          short_text(is_liquid.select(T, infinity).minCoeff()) + " to " +
                          short_text(is_liquid.select(T, -infinity).maxCoeff()) +
                          ", but T must be scaled to be 1 in the drops and 0 beyond the walls"));
  }
  table.finish();
  const std::vector<int> rows = rows_with_data(table, F, [&](int k) {
    return is_beyond[k] ? "T is not between 0 and 1"
           : T[k] == 0  ? "T is exactly 0, as in a masked region"
                        : "";
  });
  return {table.values(rows, Eigen::seqN(0, 2)).transpose(), T(rows), F(rows)};
}

}  // namespace efs
