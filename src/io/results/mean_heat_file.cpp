#include "io/results/mean_heat_file.hpp"

namespace efs {

std::string mean_heat_csv(const Averages& mean) {
  const Grid& grid = mean.grid();
  const auto with_mirror_image = [&](Moment moment) -> CellArray {
    const CellArray values = mean.mean(moment);
    return (values + values.colwise().reverse()) / 2;
  };
  const CellArray F = with_mirror_image(Moment::F);
  const CellArray T = (F > 0).select(with_mirror_image(Moment::FT) / F, 0);
  std::string text = "x,y,F,T\n";
  for (int j = 0; j < grid.ny; ++j) {
    for (int i = grid.nx / 2; i < grid.nx; ++i) {
      for (const double value : {grid.x(i + 0.5), grid.y(j + 0.5), F(i, j), T(i, j)})
        text += short_text(value, 9) + ",";
      text.back() = '\n';
    }
  }
  return text;
}

}  // namespace efs
