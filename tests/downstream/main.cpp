#include <efs/efs.hpp>
#include <iostream>

// An extra normal stress that grows with the mean speed along the surface.
efs::Closure make_suction(const efs::ClosureInput& in) {
  const double c = in.parameters.at("suction") * in.density_jump;
  return {.b = [c](efs::Vec /*x*/, efs::Vec n, efs::Vec v) { return c * dot(v, v) * n; }};
}

int main(int argc, char** argv) try {
  const efs::ClosureModel mine{
      .name = "suction", .parameters = {{"suction", 0.1, "b·n over ρ|v|²"}}, .make = make_suction};
  if (argc > 1) return efs::run_program(argc, argv, {mine});  // every efs command

  const efs::Settings settings{{"method", "gauss-newton"}, {"triangles", "1000"}};
  const efs::SurfaceResult surface = efs::solve(mine, settings);
  const double order = efs::check_gradient(mine, settings).taylor_order;
  std::cout << "neck " << surface.neck_half_width << ", Taylor order " << order << '\n';
  return surface.converged && order > 1.9 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
