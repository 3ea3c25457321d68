#include "paper/2b_averaging/beyond/jackknife.hpp"

namespace efs {

Averages without_block(const Statistics& statistics, int block) {
  Statistics rest = statistics;
  if (rest.blocks.size() > 1) rest.blocks.erase(rest.blocks.begin() + block);
  return Averages(rest);
}

Matrix standard_errors(const Statistics& statistics, const std::function<Matrix(int)>& change) {
  const int blocks = count(statistics.blocks);
  Matrix variance;
  for (int b = 0; b < blocks; ++b) {
    const double share = statistics.blocks[b].duration / statistics.duration();
    const Matrix term = square(1 - share) / share * change(b).cwiseAbs2();
    variance = b == 0 ? term : variance + term;
  }
  return (variance / (blocks > 1 ? blocks - 1 : unknown)).cwiseSqrt();
}

}  // namespace efs
