// Sec. II B, eq. (12): adds each time step to the integrals.
#include "paper/2b_averaging/statistics.hpp"

namespace efs {
namespace {

constexpr int most_blocks = 12;  // enough to estimate a standard error, and each stays long

void accumulate(const Grid& grid, const State& state, double dt, Block& block) {
  const auto velocity_at = [&, north = grid.stride()](int k) {  // the cell's centre
    return std::pair((state.velocity[0][k] + state.velocity[0][k + 1]) / 2,
                     (state.velocity[1][k] + state.velocity[1][k + north]) / 2);
  };
  const Eigen::Index cells = block.integrals.rows();
  for (int j = 0; j < grid.ny; ++j) {
    double* const row = &block.integrals(j * grid.nx, 0);
    const int first = grid.at(0, j);
    const auto add = [=](Moment moment, int k, double value) {
      row[k - first + static_cast<int>(moment) * cells] += dt * value;
    };
    grid.for_each({0, grid.nx, j, j + 1}, [&](int k) {
      const auto [u, v] = velocity_at(k);
      add(Moment::u, k, u);
      add(Moment::v, k, v);
      add(Moment::p, k, state.pressure[k]);
      add(Moment::uu, k, u * u);
      add(Moment::uv, k, u * v);
      add(Moment::vv, k, v * v);
    });
    if (state.F.segment(first, grid.nx).sum() == 0) continue;  // a row of gas adds no more
    grid.for_each({0, grid.nx, j, j + 1}, [&](int k) {
      const auto [u, v] = velocity_at(k);
      const double F = state.F[k];
      add(Moment::F, k, F);
      add(Moment::Fu, k, F * u);
      add(Moment::Fv, k, F * v);
      add(Moment::Fuu, k, F * u * u);
      add(Moment::Fuv, k, F * u * v);
      add(Moment::Fvv, k, F * v * v);
    });
  }
  if (block.integrals.cols() > moment_count) {
    Eigen::ArrayXXd::Map(&block.integrals(0, moment_count), grid.nx, grid.ny) +=
        dt * grid.interior(state.F) * grid.interior(state.temperature);
  }
  block.duration += dt;
}

}  // namespace

void Statistics::add(const State& state, double dt, double spin_up) {
  const double middle = state.time - dt / 2;
  if (start == 0 && spin_up > 0 && middle > spin_up) {
    start = spin_up;
    blocks.clear();
  }
  const bool spinning_up = start < spin_up;  // one block is enough for that
  if (blocks.empty() || (!spinning_up && middle > start + count(blocks) * block_length)) {
    if (count(blocks) == most_blocks) {
      for (int b = 0; b < most_blocks; b += 2) {
        blocks[b / 2] = {blocks[b].duration + blocks[b + 1].duration,
                         blocks[b].integrals + blocks[b + 1].integrals};
      }
      blocks.resize(most_blocks / 2);
      block_length *= 2;
    }
    const int moments = moment_count + (state.temperature.size() > 0 ? 1 : 0);
    blocks.push_back({0, Eigen::ArrayXXd::Zero(grid.nx * grid.ny, moments)});
  }
  accumulate(grid, state, dt, blocks.back());
}

double Statistics::duration() const {
  double sum = 0;
  for (const Block& block : blocks) sum += block.duration;
  return sum;
}

Statistics empty_statistics(const Problem& c) { return {case_grid(c), 0, c.period}; }

bool has_temperature(const Statistics& statistics) {
  return !statistics.blocks.empty() && statistics.blocks[0].integrals.cols() > moment_count;
}

}  // namespace efs
