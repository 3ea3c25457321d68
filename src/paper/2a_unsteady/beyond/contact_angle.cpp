#include "paper/2a_unsteady/beyond/contact_angle.hpp"

#include "paper/2a_unsteady/plic.hpp"

namespace efs {

void fill_behind(const Wall& wall, double theta, int layers, Field& F) {
  const double cot = std::tan(pi / 2 - theta) * wall.axis.h_across / wall.axis.h;  // in cells
  for (int layer = 0; layer < layers; ++layer) {
    const auto cell = [&](int i, int depth) {
      return wall.first_cell + std::clamp(i, 0, wall.cells - 1) * wall.axis.along +
             depth * wall.inward;
    };
    // The liquid in a window of one cell that lies `shift` further along the row than cell i.
    const auto window = [&](int i, double shift) {
      const int whole = static_cast<int>(std::floor(shift));
      const Point normal(shift * cot > 0 ? -1 : 1, cot);
      const auto strip = [&](int at, double width) {
        const double f = F[cell(at, layer)];
        return is_mixed(f) ? line_with_fraction(normal, f).liquid_in_strip(0, width) : width * f;
      };
      return strip(i + whole, 1 - (shift - whole)) - strip(i + whole + 1, whole - shift);
    };
    const double reach = (2 * layer + 1) * std::abs(cot);
    const int windows = static_cast<int>(std::ceil(reach));
    for (int i = 0; i < wall.cells; ++i) {
      double f = F[cell(i, layer)];
      for (int n = -windows; n <= windows; ++n) {
        if (n == 0) continue;
        const double moved = window(i, reach * n / windows);
        f = cot > 0 ? std::max(f, moved) : std::min(f, moved);
      }
      F[cell(i, -1 - layer)] = f;
    }
  }
}

}  // namespace efs
