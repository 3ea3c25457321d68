#include "verify/benchmarks.hpp"

#include "input/case_file.hpp"
#include "studies/build_info.hpp"

namespace efs {

std::vector<Benchmark> benchmarks() {
  return {{"drop-train", "The base case: volume budget and inflow", drop_train},
          {"cavity", "Lid-driven cavity", lid_driven_cavity},
          {"capillary-wave", "Damped capillary wave", capillary_wave},
          {"static-drop", "A drop at rest", static_drop},
          {"oscillating-drop", "An oscillating drop", oscillating_drop},
          {"bubble", "Rising bubble", rising_bubble},
          {"impact", "Drop impact", drop_impact},
          {"vortex", "Reversed vortex", reversed_vortex},
          {"meniscus", "The still meniscus", still_meniscus},
          {"kovasznay", "Kovasznay flow", kovasznay_flow},
          {"two-layers", "Two layers with a jump in viscosity", two_layers},
          {"normal-jump", "A jump in the normal velocity, (26e)", normal_jump}};
}

Case benchmark_case(const std::string& name) {
  Case c;
  apply_case_file(c, shipped_case(name), name + ".toml");
  return c;
}

}  // namespace efs
