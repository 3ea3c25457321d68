#include "paper/2b_averaging/beyond/budget.hpp"

#include "paper/2b_averaging/beyond/mean_surface.hpp"

namespace efs {
namespace {

using Profile = Eigen::ArrayXd;  // one value for each column of cells

/// d/dx of an odd quantity, from its values between the columns and at the right wall.
Profile x_derivative(const Grid& grid, const Profile& between, double at_wall) {
  Profile faces(grid.nx + 1);
  faces << -at_wall, between, at_wall;
  return (faces.tail(grid.nx) - faces.head(grid.nx)) / grid.hx;
}

}  // namespace

Matrix mean_loads(const Problem& c, const Averages& mean) {
  const Grid& grid = mean.grid();
  const Physics physics = scaled_physics(c);
  const double g = physics.gravity;
  const double rho_G = physics.gas.density;
  const double jump = physics.density_jump();
  const int inner = grid.nx - 1;
  const int top = grid.ny - 1;

  const CellArray F = mean.mean(Moment::F);
  const CellArray rho = rho_G + jump * F;
  const CellArray rho_uv = rho_G * mean.mean(Moment::uv) + jump * mean.mean(Moment::Fuv);
  const CellArray rho_vv = rho_G * mean.mean(Moment::vv) + jump * mean.mean(Moment::Fvv);
  // The lid and the floor are half a cell beyond the outer rows, and p is hydrostatic in between.
  const Profile p_lid = mean.mean(Moment::p).col(top) - rho.col(top) * g * grid.hy / 2;
  const Profile p_floor = mean.mean(Moment::p).col(0) + rho.col(0) * g * grid.hy / 2;

  const Profile h = symmetrised(equal_area_heights(c, mean), 1);
  const Profile in_the_air = F.rowwise().sum() * grid.hy - h;
  const Profile slope = (h.tail(inner) - h.head(inner)) / grid.hx;
  const Profile sine = slope / (1 + slope.square()).sqrt();  // κ = -d(sine)/dx
  const Profile flux = symmetrised(rho_uv.rowwise().sum() * grid.hy, -1);

  const Profile weight = jump * g * (h - h.mean());
  const Profile tension =
      -physics.surface_tension * x_derivative(grid, sine, std::cos(physics.contact_angle));
  const Profile drops = symmetrised(rho_vv.col(top) + jump * g * in_the_air, 1);
  const Profile shear = x_derivative(grid, (flux.head(inner) + flux.tail(inner)) / 2, 0);
  const Profile floor =
      symmetrised(p_lid - p_floor - rho_vv.col(0), 1) + g * (jump * h.mean() + rho_G * c.height);
  Eigen::ArrayXXd loads(grid.nx, term_count);
  loads << weight, tension, drops, shear, floor, -(weight + tension + drops + shear + floor);
  return loads;
}

Matrix forces_from_axis(const Grid& grid, const Matrix& loads) {
  const Vector x = profile_x(grid);
  Matrix share(x.size(), grid.nx);  // the width of each column that lies between the axis and x
  for (int i = 0; i < grid.nx; ++i) {
    share.col(i) = (x.array().min(grid.x(i + 1)) - std::max(grid.x(i), 0.0)).max(0.0);
  }
  return share * loads;
}

}  // namespace efs
