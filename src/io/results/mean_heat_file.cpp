#include "io/results/mean_heat_file.hpp"

#include "io/results/mean_files.hpp"

namespace efs {

std::string mean_heat_csv(const Averages& mean) {
  const FlowSamples flow = flow_samples(mean);
  const Vector FT = in_right_half(mean.mean(Moment::FT), 1);
  std::string text = "x,y,F,T\n";
  for (int k = 0; k < count(FT); ++k) {
    const double F = flow.fraction[k];
    for (const double value : {flow.points(0, k), flow.points(1, k), F, F > 0 ? FT[k] / F : 0})
      text += short_text(value, 9) + ",";
    text.back() = '\n';
  }
  return text;
}

}  // namespace efs
