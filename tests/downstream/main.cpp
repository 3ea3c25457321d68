#include <efs/efs.hpp>
#include <iostream>

// A suction on the surface that grows with the mean speed along it.
efs::Closure make_suction(const efs::ClosureInput& in) {
  const double c = in.parameters.at("suction") * in.density_jump;
  return {.traction = [c](const efs::SurfacePoint& p) { return c * dot(p.v, p.v) * p.n; }};
}

int main(int argc, char** argv) try {
  const efs::ClosureModel mine{
      .name = "suction", .parameters = {{"suction", 0.1, "over ρ|v|²"}}, .make = make_suction};
  if (argc > 1) return efs::run_program(argc, argv, {mine});  // every efs command

  const efs::Settings settings{{"method", "gauss-newton"}, {"triangles", "1000"}};
  const efs::SurfaceResult surface = efs::solve(mine, settings);
  const double order = efs::check_gradient(mine, settings).taylor_order;
  const double miss = efs::score(mine, {{"inlet", "rain"}}).mean_distance;
  std::cout << "neck " << surface.neck_half_width << ", order " << order << ", score " << miss
            << '\n';
  return surface.converged && order > 1.9 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
