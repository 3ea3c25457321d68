// A closure as it was written for release 1.0, with helpers that efs has since gained itself.
#include <cmath>

#include "efs/efs.hpp"

namespace released {

efs::Vec operator*(const efs::Vec& a, const efs::Real& s) { return s * a; }
efs::Vec operator-(efs::Vec a) { return {-a.x, -a.y}; }
efs::Real norm(const efs::Vec& a) { return sqrt(dot(a, a)); }
efs::Real cosh(const efs::Real& a) { return (exp(a) + exp(-a)) / 2; }

efs::Closure make(const efs::ClosureInput& in) {
  const double beta = 0.1379308 * in.density_jump;  // that of (45)
  return {[beta](efs::Vec, efs::Vec n, efs::Vec) {
    return -efs::Vec{0, -n.y} * (beta * norm(n) * cosh(efs::Real(0)));
  }};
}

}  // namespace released

#include "support.hpp"

TEST_CASE("A closure of the first release compiles, and keeps its result") {
  const SurfaceResult result = solve({"old", "", {}, false, released::make},
                                     {{"triangles", "2000"}, {"method", "gauss-newton"}});
  // Those of release 7477b4a. Another compiler may make another mesh, whose error is of this size.
  CHECK_THAT(result.neck_half_width, WithinAbs(0.09093, 2e-4));
  CHECK_THAT(result.wall_height, WithinAbs(2.31074, 5e-4));
}
